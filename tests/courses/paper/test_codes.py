import pytest

from courses.sheet_codes import new_code, read_code

CODE = "970000098"  # 97 × 10,000,001 + 1


def test_every_wrong_digit_and_every_swap_is_caught():
    for code in (new_code() for _code in range(200)):
        changed = {code[:at] + digit + code[at + 1 :] for at in range(9) for digit in "0123456789O"}
        swapped = {code[:at] + code[at + 1] + code[at] + code[at + 2 :] for at in range(8)}
        dropped = {code[:at] + code[at + 1 :] for at in range(9)}
        assert {text for text in changed | swapped | dropped if read_code(text)} == {code}
        assert code[0] != "0"


@pytest.mark.parametrize(
    "text", ["970-000-098", " 970 000 098", "۹۷۰-۰۰۰-۰۹۸", "٩٧٠٠٠٠٠٩٨", "970,000,098", "970000098.0", "№970–000–098"]
)
def test_a_code_is_read_from_any_keyboard_or_spreadsheet(text):
    assert read_code(text) == CODE
