"""Bytes to text, as editors and spreadsheets save it."""

import codecs

from nomograms._support.errors import InputError

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def marked_encoding(data: bytes) -> str | None:
    """The Unicode encoding that the bytes themselves show, or None for UTF-8 and code pages."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero byte beside each ASCII character.
    head = data[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > max(len(head) / 10, 4 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def decode(data: bytes, source: str, encoding: str | None = None) -> str:
    """The text of the file called `source`, with plain newlines.

    An encoding that the file marks wins over `encoding`; UTF-8 is the default. A code page is
    never guessed, since the same bytes are valid in several.
    """
    encoding = marked_encoding(data) or encoding or "utf-8"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        before = error.object[: error.start].decode(encoding, "replace")
        line = before.count("\n") + 1
        name = encoding.removesuffix("-sig").upper()
        raise InputError(
            f"{source}, line {line}: this is not {name} text. Save the file as UTF-8."
        ) from None
    except LookupError:
        raise InputError(f"there is no text encoding called {encoding!r}.") from None
    if "\0" in text:
        raise InputError(f"{source} is not a text file. Save it as plain text in UTF-8.")
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
