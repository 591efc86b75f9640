"""The editor, used without JavaScript."""

import re
from html import unescape
from io import BytesIO

from PIL import Image

from courses.domain import versions
from courses.domain.authoring import exercise_drafts
from grading.exercise.rewriting import data_in
from tests.samples import BRAKE


def write(person, text=BRAKE, *, published=False):
    exercise_draft = exercise_drafts.create(person.user, text)
    if published:
        versions.publish(exercise_draft, person.user)
        exercise_draft.exercise.refresh_from_db()
    return exercise_draft


def address(exercise_draft, tab="edit", language="en"):
    return f"/{language}/authoring/exercises/{exercise_draft.exercise.slug}/{tab}/"


def form_of(page, changes):
    """The open tab's whole form, as a browser would send it."""
    areas = re.findall(r'<textarea[^>]*? name="([^"]+)"[^>]*>\n(.*?)</textarea>', page.html, re.DOTALL)
    selects = re.findall(r'<select name="([^"]+)"[^>]*>(.*?)</select>', page.html, re.DOTALL)
    chosen = {name: re.search(r"<option([^>]*) selected>([^<]*)", options) for name, options in selects}
    fields = {name: re.sub(r"[\r\n]", "", value) if name != "base" else value for name, value in page.fields.items()}
    fields |= {name: unescape(text) for name, text in areas}
    fields |= {
        name: (re.findall(r'value="(.*?)"', found[1]) or [found[2]])[0] for name, found in chosen.items() if found
    }
    fields |= changes
    sent = {name: re.sub(r"\r?\n", "\r\n", text) if isinstance(text, str) else text for name, text in fields.items()}
    return {name: text for name, text in sent.items() if text is not None}


def save(page, **changes):
    sent, page.fields = form_of(page, changes), {}
    return page.post(page.path, **sent)


def autosave(page, **changes):
    """What the page's script sends while the author types. The page stays as it is."""
    return page.client.post(page.path, form_of(page, changes), headers={"Accept": "application/json"})


def row(slot, **cells):
    """`start` is the box named from."""
    return {f"{slot}-{name.replace('start', 'from')}": text for name, text in cells.items()}


def stored(exercise_draft):
    exercise_draft.refresh_from_db()
    return data_in(exercise_draft.text)


def errors(page):
    """By the part of the form that shows them."""
    slots = re.findall(r'<div data-slot="([^"]+)"[^>]*>(.*?)</div>', page.html, re.DOTALL)
    return {slot: unescape(re.sub("<[^>]+>", "", inner)) for slot, inner in slots if inner}


def picture(kind="PNG", size=(40, 30), mode="RGB", colour="red", **options):
    content = BytesIO()
    Image.new(mode, size, colour).save(content, kind, **options)
    return content.getvalue()
