class BackupError(Exception):
    """Why a backup cannot be made or restored. The template is translated for whoever reads it."""

    def __init__(self, template: str, **params: object) -> None:
        super().__init__(template.format(**params))
        self.template = template
        self.params = {name: str(value) for name, value in params.items()}
