"""A person’s courses, and a course’s settings."""
