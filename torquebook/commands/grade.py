import argparse

from grading import Variant, Verdict
from grading.api.loading import load_definition
from grading.exercise.variants import deal, example_of
from grading.wording.catalogues import gettext_noop as _
from grading.wording.messages import STATUS_WORDS
from torquebook.console import Failure, add_exercise, print_json, say

SUMMARY = _("Mark answers to one variant, with feedback.")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_exercise(parser, needs_variant=True)
    parser.add_argument("answers", nargs="+", metavar="NAME=ANSWER")


def run(options: argparse.Namespace) -> int:
    definition = load_definition(options.exercise)
    variant = Variant(example_of(definition) if options.example else deal(definition, options.seed))
    verdicts = variant.grade(_answers(options.answers), language=options.language)
    if options.json:
        print_json({name: _as_data(verdict) for name, verdict in verdicts.items()})
    else:
        for name, verdict in verdicts.items():
            print(f"{name}: {say(STATUS_WORDS[verdict.status], options.language)}. {verdict.message}")
    return 0


def _answers(arguments: list[str]) -> dict[str, str]:
    answers: dict[str, str] = {}
    for argument in arguments:
        name, equals, text = argument.partition("=")
        if not equals:
            template = _('Write each answer as NAME=ANSWER, in quotes if it has a space: "T=182 N*m". Found: {text}')
            raise Failure(template, text=argument)
        if name.strip() in answers:
            raise Failure(_("{name} is answered twice."), name=name)
        answers[name.strip()] = text
    return answers


def _as_data(verdict: Verdict) -> dict[str, object]:
    return {name: getattr(verdict, name) for name in ("status", "credit", "code", "message", "read_as", "position")}
