import argparse
import sys
from contextlib import suppress
from pathlib import Path

from grading.api.loading import load_definition
from grading.exercise.builtin import builtin_files
from grading.show.moodle import question_bank
from grading.show.notation import notation_for
from grading.wording.catalogues import gettext_noop as _
from torquebook.console import Failure, add_language, say

SUMMARY = _("Print variants of an exercise as Moodle XML.")

_MOST_VARIANTS = 1000
_LARGEST_SEED = 999_999_999
_LARGEST_IMAGE = 10 * 2**20


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("exercise", metavar="ID_OR_FILE", help=say(_("a built-in exercise, or an exercise file")))
    parser.add_argument("--format", choices=["moodle"], required=True)
    parser.add_argument("--variants", type=int, required=True, metavar="N", help=say(_("Number of variants")))
    parser.add_argument("--seed", type=int, default=1, metavar="N", help=say(_("Number of the first variant")))
    add_language(parser)


def run(options: argparse.Namespace) -> int:
    for name, least, most in (("variants", 1, _MOST_VARIANTS), ("seed", 0, _LARGEST_SEED)):
        if not least <= getattr(options, name) <= most:
            raise Failure(_("{name} must be from {least} to {most}."), name=f"--{name}", least=least, most=most)
    definition = load_definition(options.exercise)
    notation = notation_for(options.language)
    file = builtin_files().get(options.exercise) or Path(options.exercise)
    image = _read_image(file.parent / definition.spec.image) if definition.spec.image else b""
    bank = question_bank(definition, notation, options.variants, first_seed=options.seed, image=image)
    sys.stdout.write(bank.xml)
    for loss in bank.losses:
        print(loss.describe(definition, notation), file=sys.stderr)
    return 0


def _read_image(path: Path) -> bytes:
    """Return the picture, or no bytes if it cannot be read. The export then says that it is left out."""
    with suppress(OSError, ValueError):
        if path.is_file() and path.stat().st_size <= _LARGEST_IMAGE:
            return path.read_bytes()
    return b""
