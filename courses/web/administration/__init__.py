"""An administrator’s pages."""
