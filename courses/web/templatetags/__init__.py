"""Tags and filters, which the settings load into every template."""
