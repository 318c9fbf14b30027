"""Telling GBK, Big5 and Windows-1252 apart, where the text itself leaves no doubt."""

import re

from nomograms._input.decoding import marked_encoding
from nomograms._support.errors import InputError

# In each, the bytes of punctuation, Greek and everyday characters. Rarer ones are legal, but they
# are what text in another code page turns into.
_EVERYDAY = {
    "gb18030": re.compile(rb"(?:[\x00-\x7f]++|[\xa1-\xa3\xa6\xb0-\xd7][\xa1-\xfe])*+"),
    "cp950": re.compile(rb"(?:[\x00-\x7f]++|[\xa1-\xc5][\x40-\x7e\xa1-\xfe]|\xc6[\x40-\x7e])*+"),
}
_SCHEDULE_WORDS = set("梁樑板版柱桁編编號号備备註注名稱称層层樓楼跨屋頂顶主次邊边筋鋼钢表件構构")
# Accents and signs come singly, and only small letters in twos and threes.
_WESTERN = re.compile(r"[À-ÿŒœŠšŽž²³°·×±µ€£§½¼¾–—‘’“”„…«»•ªº\xa0]|[À-ÿ][ß-ÿ]|[ß-ÿ]{3}|ÇÃ")


def _reads_as_western(text: str) -> bool:
    return all(map(_WESTERN.fullmatch, set(re.findall(r"[^\x00-\x7f]+", text))))


def _decoded(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None


def encoding_of(data: bytes, source: str) -> str:
    if marked := marked_encoding(data):
        return marked
    if _decoded(data, "utf-8") is not None:
        return "utf-8"
    texts = {name: text for name in (*_EVERYDAY, "cp1252") if (text := _decoded(data, name))}
    likely = [name for name, usual in _EVERYDAY.items() if name in texts and usual.fullmatch(data)]
    if "cp1252" in texts and _reads_as_western(texts["cp1252"]):
        likely.append("cp1252")
    if len(likely) != 1:
        likely = [name for name in likely or texts if len(_SCHEDULE_WORDS & set(texts[name])) > 1]
    if len(likely) != 1:
        raise InputError(
            f"{source} is not UTF-8, and its encoding cannot be told for sure. "
            "Add --encoding gbk, big5 or windows-1252, or save it as UTF-8."
        )
    return likely[0]
