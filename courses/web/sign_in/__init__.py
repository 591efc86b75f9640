"""The ways into an account."""
