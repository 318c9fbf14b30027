import pytest

from nomograms._input.decoding import decode
from nomograms._support.errors import InputError

TEXT = 'title = "梁 m³"\nb = 30\n'


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        *((mark, name) for mark in ("", "\ufeff") for name in ("utf-8", "utf-16-le", "utf-16-be")),
        ("\ufeff", "utf-32-le"),
        ("\ufeff", "utf-32-be"),
    ],
)
def test_unicode_in_any_dress_gives_the_same_text(mark, encoding, newline):
    assert decode((mark + TEXT.replace("\n", newline)).encode(encoding), "f") == TEXT


def test_a_code_page_is_not_guessed():
    with pytest.raises(InputError, match=r"f\.toml, line 2: this is not UTF-8"):
        decode("a = 1\nunit = 'm³'".encode("cp1252"), "f.toml")


def test_a_named_code_page_is_used_unless_the_file_has_a_mark():
    assert decode("梁".encode("big5"), "f", "big5") == "梁"
    assert decode("梁".encode("utf-8-sig"), "f", "big5") == "梁"


def test_a_binary_file_is_refused():
    with pytest.raises(InputError, match="not a text file"):
        decode(bytes(100), "f")
