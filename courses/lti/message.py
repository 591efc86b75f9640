"""The claims of a launch that we act on."""

from typing import Annotated, Any, Literal

from lti_tool.lti_core.constants import AgsScope, ContextRole
from lti_tool.lti_core.utils import normalize_role
from pydantic import BaseModel, BeforeValidator, Field, StringConstraints, model_validator

from courses.engine.text import languages

CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
DEEP_LINKING = "https://purl.imsglobal.org/spec/lti-dl/claim/"
_GRADES = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
_STAFF = (ContextRole.INSTRUCTOR, ContextRole.CONTENT_DEVELOPER, ContextRole.ADMINISTRATOR)
_KINDS_OF_INSTRUCTOR = "http://purl.imsglobal.org/vocab/lis/v2/membership/Instructor#"


def _label(value: object) -> str:
    """Return a printable name of at most 150 characters, never refusing one. Persian's joiners are kept."""
    words = " ".join(value.split()) if isinstance(value, str) else ""
    return "".join(char for char in words if char.isprintable() or char in "\u200c\u200d")[:150]


def _digits(value: object) -> object:
    return str(value) if isinstance(value, int) else value


_Label = Annotated[str, BeforeValidator(_label)]
_Id = Annotated[str, StringConstraints(max_length=255, pattern=r"^[^\x00]+$"), BeforeValidator(_digits)]
_Address = Annotated[str, StringConstraints(max_length=2000, pattern=r"^[^\x00]*$")]


class _Claims(BaseModel, frozen=True):
    @model_validator(mode="before")
    @classmethod
    def _without_blanks(cls, data: Any) -> Any:
        """Drop blank claims: platforms send null for what they leave out, and PHP an empty object as a list."""
        if not isinstance(data, dict):
            return data
        return {name: claim for name, claim in data.items() if claim not in (None, [])}


class _Place(_Claims, frozen=True):
    id: _Id
    title: _Label = ""


class _Presentation(_Claims, frozen=True):
    locale: _Label = ""


class _Custom(_Claims, frozen=True):
    assignment: Annotated[_Label, BeforeValidator(_digits)] = ""


class _Grades(_Claims, frozen=True):
    scope: tuple[str, ...] = ()
    lineitem: _Address = ""


class Selection(_Claims, frozen=True):
    deep_link_return_url: _Address
    accept_types: tuple[str, ...]
    accept_presentation_document_targets: tuple[str, ...] = ()
    data: Any = None


class Message(_Claims, frozen=True):
    kind: Literal["LtiResourceLinkRequest", "LtiDeepLinkingRequest"] = Field(alias=CLAIM + "message_type")
    version: Literal["1.3.0"] = Field(alias=CLAIM + "version")
    deployment: _Id = Field(alias=CLAIM + "deployment_id")
    subject: _Id = Field(alias="sub")
    context: _Place = Field(alias=CLAIM + "context")
    roles: tuple[str, ...] = Field((), alias=CLAIM + "roles")
    resource: _Place | None = Field(None, alias=CLAIM + "resource_link")
    selection: Selection | None = Field(None, alias=DEEP_LINKING + "deep_linking_settings")
    presentation: _Presentation = Field(_Presentation(), alias=CLAIM + "launch_presentation")
    custom: _Custom = Field(_Custom(), alias=CLAIM + "custom")
    grades: _Grades = Field(_Grades(), alias=_GRADES)
    name: _Label = ""
    given_name: _Label = ""
    family_name: _Label = ""
    email: _Label = ""
    locale: _Label = ""

    @model_validator(mode="after")
    def _is_whole(self) -> "Message":
        if not (self.selection if self.is_selection else self.resource):
            raise ValueError(self.kind)
        return self

    @property
    def is_selection(self) -> bool:
        return self.kind == "LtiDeepLinkingRequest"

    @property
    def full_name(self) -> str:
        return self.name or _label(f"{self.given_name} {self.family_name}") or _label(self.subject)

    @property
    def language(self) -> str | None:
        codes = (tag.replace("_", "-").partition("-")[0].lower() for tag in (self.presentation.locale, self.locale))
        return next((code for code in codes if code in languages()), None)

    @property
    def teaches(self) -> bool:
        """Whether they teach this course. A role in the institution does not count."""
        return any(role in _STAFF or role.startswith(_KINDS_OF_INSTRUCTOR) for role in map(normalize_role, self.roles))

    @property
    def learns(self) -> bool:
        return ContextRole.LEARNER in map(normalize_role, self.roles) or not self.teaches

    @property
    def line_item(self) -> str:
        return self.grades.lineitem if AgsScope.PUBLISH_SCORES in self.grades.scope else ""
