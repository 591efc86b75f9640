"""Accounts, their sign-in names, and the codes that stand in for e-mail."""
