"""Every rule of the site, as plain functions and values. Nothing here knows of a request, template or message."""
