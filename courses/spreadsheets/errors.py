from courses.engine.text import SOURCE_LANGUAGE, translate


class SpreadsheetError(Exception):
    """The whole file is unusable. `template` is the reason in English, to be translated for its reader."""

    def __init__(self, template: str, **params: object) -> None:
        super().__init__(template)
        self.template = template
        self.params = params

    def describe(self, language: str) -> str:
        return translate(self.template, language).format(**self.params)

    def __str__(self) -> str:
        return self.describe(SOURCE_LANGUAGE)
