from django.contrib.auth.hashers import Argon2PasswordHasher


class Hasher(Argon2PasswordHasher):
    """Django's default takes half a second, and a class signs in together. These are OWASP's minimum settings."""

    memory_cost = 19 * 1024
    time_cost = 2
    parallelism = 1
