"""A PDF file as numbered objects. An object is given as its text, and known by its reference."""

import zlib


def text_string(text: str) -> str:
    return f"<FEFF{text.encode('utf-16-be', 'replace').hex()}>"


class Objects:
    def __init__(self) -> None:
        self._bodies: dict[str, bytes] = {}

    def reserve(self) -> str:
        """The reference of an object that others name before it is written."""
        reference = f"{len(self._bodies) + 1} 0 R"
        self._bodies[reference] = b"null"
        return reference

    def dictionary(self, entries: str, reserved: str = "") -> str:
        reference = reserved or self.reserve()
        self._bodies[reference] = f"<<{entries}>>".encode()
        return reference

    def stream(self, content: bytes, entries: str = "") -> str:
        packed = zlib.compress(content)
        reference = self.dictionary(f"/Length {len(packed)} /Filter /FlateDecode {entries}")
        self._bodies[reference] += b"\nstream\n" + packed + b"\nendstream"
        return reference

    def file(self, catalogue: str, information: str) -> bytes:
        # The bytes of the second line tell programs that the file is not text.
        pdf = bytearray(b"%PDF-1.6\n%\xe2\xe3\xcf\xd3\n")
        size = len(self._bodies) + 1
        index = f"xref\n0 {size}\n0000000000 65535 f \n"
        for number, body in enumerate(self._bodies.values(), 1):
            index += f"{len(pdf):010} 00000 n \n"
            pdf += b"%d 0 obj\n%s\nendobj\n" % (number, body)
        trailer = f"trailer\n<</Size {size} /Root {catalogue} /Info {information}>>\n"
        return bytes(pdf) + f"{index}{trailer}startxref\n{len(pdf)}\n%%EOF\n".encode()
