from django.apps import AppConfig, apps
from django.db.backends.signals import connection_created
from django.db.models.signals import pre_migrate


class TorquebookConfig(AppConfig):
    name = "torquebook"

    def ready(self) -> None:
        from torquebook import database_settings, upgrades

        connection_created.connect(database_settings.limit_waits)
        # The signal is sent once for each app that has models.
        pre_migrate.connect(upgrades.back_up_before_migrating, sender=apps.get_app_config("courses"))
