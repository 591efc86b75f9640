"""The texts that an exercise has had: its published versions, and the drafts that were replaced."""

from dataclasses import dataclass

from courses.domain.authoring.differences import Differences, differences
from courses.models import ExerciseDraft, ExerciseVersion, ReplacedDraft


@dataclass(frozen=True)
class History:
    """Both lists have the latest first."""

    unpublished: Differences  # From the last version to the draft.
    versions: list[tuple[ExerciseVersion, Differences]]  # Each from the version before it.
    replaced: list[tuple[ReplacedDraft, Differences]]  # Each from the draft: what bringing it back would change.


def history_of(draft: ExerciseDraft) -> History:
    """Return the draft's history, without any course's own corrections."""
    versions = list(draft.exercise.versions.filter(course=None).select_related("published_by").order_by("pk"))
    texts = ["", *(version.text for version in versions)]
    changes = [(version, differences(before, version.text)) for before, version in zip(texts, versions, strict=False)]
    replaced = draft.replaced.exclude(text=draft.text).select_related("replaced_by").order_by("-pk")
    return History(
        unpublished=differences(texts[-1], draft.text) if versions else [],
        versions=changes[::-1],
        replaced=[(earlier, differences(draft.text, earlier.text)) for earlier in replaced],
    )
