"""Setting an assignment."""
