"""Everything stored, as one file that fits SQLite and PostgreSQL alike."""
