from django.urls.converters import IntConverter


class IdConverter(IntConverter):
    """A row's id. A longer number would overflow the database's integers."""

    regex = "[0-9]{1,18}"
