"""
A sheet's code: seven random digits and two check digits, which make the whole leave 1 when divided by 97. As 97 is
prime, that catches any one wrong digit and any two digits swapped.
"""

import re
import secrets

from courses.codes import typed_code

LENGTH = 9
_MODULUS = 97
_WRITTEN = re.compile(r"[\W_]*(?:\d[\W_]*)+")


def new_code() -> str:
    """Return a code that does not begin with a zero, which a spreadsheet would drop."""
    body = (10**6 + secrets.randbelow(9 * 10**6)) * 100
    return str(body + (1 - body) % _MODULUS)


def read_code(text: str) -> str | None:
    """Return the code typed in any digits and with any separators, or None if it was mistyped."""
    digits = typed_code(text)
    if len(digits) > LENGTH:
        digits = typed_code(re.sub(r"[.,٫]0+$", "", text))
    is_sound = len(digits) == LENGTH and _WRITTEN.fullmatch(text) and int(digits) % _MODULUS == 1
    return digits if is_sound else None


def shown(code: str) -> str:
    """Return it in three groups of three, which no spreadsheet takes for a date."""
    return "-".join(code[start : start + 3] for start in range(0, len(code), 3))
