"""Reads a class list from a file's bytes. It saves nothing, and needs no Django."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from courses.engine.text import fold
from courses.engine.text import gettext_noop as _
from courses.spreadsheets.cells import has_digit, normal_id, western_digits
from courses.spreadsheets.decoding import decode, known_encoding, likely_encodings
from courses.spreadsheets.errors import SpreadsheetError
from courses.spreadsheets.formats import is_zip, refuse_other_formats, refuse_other_text
from courses.spreadsheets.headers import group_in, is_unnamed_sheet
from courses.spreadsheets.rosters.columns import UNCLEAR
from courses.spreadsheets.rosters.fields import MAX_GROUP
from courses.spreadsheets.rosters.rows import Listing, in_group, read_table
from courses.spreadsheets.rosters.values import Guess, Person, Problem, Roster
from courses.spreadsheets.tables import MAX_BYTES, MAX_PEOPLE, TOO_LONG, Table, split_text
from courses.spreadsheets.workbooks import read_workbook

__all__ = ["MAX_BYTES", "Guess", "Person", "Problem", "Roster", "SpreadsheetError", "normal_id", "read_roster"]

_TOO_BIG = _("The file is larger than {limit} MB. Copy the list alone into a new file.")
_NOBODY = _("There are no students in the file. Put each student on a row of their own.")
_SAME_ID = _("The ID {text} already belongs to {name}. Correct it, or delete the repeated row.")
_SAME_EMAIL = _("The e-mail {text} already belongs to {name}. Correct it, or delete the repeated row.")
_SAME_NAME = _("{name} is already in the list. If these are two people, give each an ID.")
_OTHER_SHEET = _("This sheet has other people, but is not read. To add them, save it as a file of its own.")
_NAMES_IN_SAMPLE = 3


def read_roster(content: bytes, encoding: str | None = None) -> Roster:
    """Return the people in a file and the rows left out. Raise SpreadsheetError if the file is of no use."""
    chosen = known_encoding(encoding) if encoding else None
    if len(content) > MAX_BYTES:
        raise SpreadsheetError(_TOO_BIG, limit=MAX_BYTES // 2**20)
    if is_zip(content):
        return _read_tables(read_workbook(content))
    refuse_other_formats(content)
    encodings = likely_encodings(content, chosen)
    return _read_text(content, encodings[0]) if len(encodings) == 1 else _read_in_doubt(content, encodings)


def _read_text(content: bytes, encoding: str) -> Roster:
    text = decode(content, encoding)
    refuse_other_text(text)
    return _read_tables([split_text(text)])


def _read_in_doubt(content: bytes, encodings: Sequence[str]) -> Roster:
    readings: dict[str, Roster] = {}
    errors = []
    for encoding in encodings:
        try:
            readings[encoding] = _read_text(content, encoding)
        except SpreadsheetError as error:
            errors.append(error)
    if not readings:
        raise errors[0]
    best = next(iter(readings.values()))
    # The letters in doubt may all be in a title, or in a column that is not read.
    if not errors and all(roster.people == best.people for roster in readings.values()):
        return best
    samples: dict[str, str] = {}
    for encoding in sorted(readings, key=lambda encoding: not readings[encoding].people):
        samples.setdefault(_sample(readings[encoding]), encoding)
    guesses = [Guess(encoding, sample) for sample, encoding in samples.items()]
    return replace(readings[guesses[0].encoding], guesses=guesses)


def _sample(roster: Roster) -> str:
    names = [person.name for person in roster.people]
    texts = names + [text for person in roster.people for text in (person.group, person.student_id)]
    texts += [problem.row for problem in roster.problems]
    return "; ".join((list(dict.fromkeys(text for text in texts if not text.isascii())) or names)[:_NAMES_IN_SAMPLE])


def _read_tables(tables: Sequence[Table]) -> Roster:
    listings = []
    errors = []
    for table in (table for table in tables if table.rows):
        try:
            listings.append(read_table(table))
        except SpreadsheetError as error:
            # A sheet of notes has unclear columns, but any other fault is in a list.
            if error.template != UNCLEAR:
                raise
            errors.append(error)
    listings = [listing for listing in listings if listing.entries or listing.problems]
    listings = [listing for listing in listings if listing.has_header] or listings
    if not listings:
        raise errors[0] if errors else SpreadsheetError(_NOBODY)
    taken, passed_over = _choose_sheets(listings)
    if sum(len(listing.entries) + len(listing.problems) for listing in taken) > MAX_PEOPLE:
        raise SpreadsheetError(TOO_LONG, limit=MAX_PEOPLE)
    roster = _without_repeats(taken)
    return replace(roster, problems=[*roster.problems, *passed_over])


def _choose_sheets(listings: Sequence[Listing]) -> tuple[list[Listing], list[Problem]]:
    """
    Return the sheets to read, and a problem for each other sheet that has new people. The first list is always read.
    The rest are read if they list other groups and not, say, the same people's marks.
    """
    first = next((listing for listing in listings if listing.entries), listings[0])
    taken = [first]
    passed_over = []
    seen = {_identity(entry.person) for entry in first.entries}
    for listing in (listing for listing in listings if listing is not first):
        new = [entry for entry in listing.entries if _identity(entry.person) not in seen]
        if _is_of_group(first) and _is_of_group(listing) and 2 * len(new) >= len(listing.entries):
            taken.append(listing)
            seen.update(_identity(entry.person) for entry in new)
        elif new:
            passed_over.append(Problem(new[0].person.line, new[0].row, _OTHER_SHEET, sheet=listing.sheet))
    return (list(map(_named_by_sheet, taken)) if len(taken) > 1 else taken), passed_over


def _identity(person: Person) -> tuple[str, ...]:
    return tuple(sorted(fold(person.name).split()))


def _is_of_group(listing: Listing) -> bool:
    name = listing.sheet
    return has_digit(name) or len(name) == 1 or name.isupper() or bool(group_in(name))


def _named_by_sheet(listing: Listing) -> Listing:
    name = western_digits(listing.sheet)
    group = "" if is_unnamed_sheet(name) else (group_in(name) or name)[:MAX_GROUP]
    return replace(listing, entries=[in_group(entry, group) for entry in listing.entries])


def _without_repeats(listings: Sequence[Listing]) -> Roster:
    people: list[Person] = []
    problems: list[Problem] = []
    owners: dict[tuple[str, str], Person] = {}
    for listing in listings:
        left_out = list(listing.problems)
        for entry in listing.entries:
            person = entry.person
            identifiers = {(template, fold(text)): text for template, text in _identifiers(person)}
            if repeated := next((identifier for identifier in identifiers if identifier in owners), None):
                params = {"text": identifiers[repeated], "name": owners[repeated].name}
                left_out.append(Problem(person.line, entry.row, repeated[0], params))
            else:
                people.append(person)
                owners.update(dict.fromkeys([*identifiers, (_SAME_NAME, fold(_name_in_group(person)))], person))
        sheet = listing.sheet if len(listings) > 1 else ""
        problems += [replace(problem, sheet=sheet) for problem in sorted(left_out, key=lambda problem: problem.line)]
    return Roster(people, problems)


def _identifiers(person: Person) -> Iterator[tuple[str, str]]:
    """Yield what sets a person apart, each after the message to give if somebody else has it."""
    if person.student_id:
        yield _SAME_ID, person.student_id
    if person.email:
        yield _SAME_EMAIL, person.email
    if not (person.student_id or person.email):
        yield _SAME_NAME, _name_in_group(person)


def _name_in_group(person: Person) -> str:
    return f"{person.name}\n{person.group}"
