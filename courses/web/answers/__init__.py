"""The answer form, which practice and assignments share."""
