"""From a file's bytes to its text, whatever saved it."""

import codecs
import re
import unicodedata

from expert.files.notices import notify
from knowledge.errors import bad_input, quoted

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = "cp1252"
# Excel's "CSV (MS-DOS)" and "CSV (Macintosh)" show themselves by their degree sign, and so do the
# East Asian code pages, each of which would read another's as a different character.
_BY_DEGREE_SIGN = {
    "gb18030": rb"(?<![\x80-\xff])\xa1\xe3[CF]\b",
    "cp949": rb"(?<![\x80-\xff])\xa1\xc6[CF]\b",
    "cp932": rb"(?<![\x80-\xff])\x81\x8b[CF]\b",
    "big5": rb"(?<![\x80-\xff])\xa2X[CF]\b",
    "cp850": rb"(?<![A-Za-z\x80-\xff])\xf8[CF]\b",
    "mac_roman": rb"\xa1[CF]\b",
}
_OTHERS = ["cp1250", "cp1251", "cp1253", "cp1254", "cp932", "gb18030", "cp949", "big5"]
# What another code page looks like when it is read as the Western one.
_NOT_WESTERN = re.compile(
    "\ufffd|[À-ÿ]{3}|[^\x00-\x7f]{4}|[ƒ†‡ˆ‹›¡¤¦¨¬¯¶¸][^\x00-\x7f]|[^\\W\\d_][£¥³¹¿¾¼][a-zà-ÿ]"
)
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_FOREIGN_WORDS = re.compile(
    rb"(?<![A-Za-z])[A-Za-z]*[\x80-\xff](?:[\x80-\xffA-Za-z@\[-`{-~]| (?=[\x80-\xff]))*"
)
_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*m")
_CODE_FENCE = re.compile(r"\A(\s*)```\w*(\n.*\n)```\s*\Z", re.DOTALL)


def decoded(raw: bytes, origin: str) -> str:
    """Text with plain line ends. A guess that could garble a word is told as a notice."""
    text = _characters(raw, origin).replace("\ufeff", "").replace("\0", "")
    text = re.sub(r"\r+\n?", "\n", _COLOUR_CODE.sub("", text)).rstrip("\x1a")
    return unicodedata.normalize("NFC", _CODE_FENCE.sub(r"\1\2", text))


def _characters(raw: bytes, origin: str) -> str:
    if wide := _wide_encoding(raw):
        try:
            return raw.decode(wide)
        except UnicodeDecodeError:
            raise _unreadable(origin) from None
    text = raw.decode("utf-8", errors="surrogateescape")
    if not (strays := len(_STRAY_BYTE.findall(text))):
        return text
    if len(text) - len(text.encode("ascii", errors="ignore")) >= 2 * strays:
        return _mended(text, origin)
    page = _code_page(raw, origin)
    text = raw.decode(page, errors="replace")
    if word := re.search(r"(?<!\w)\w*[^\W\x00-\x7f²³¼½¾µº]\w*", text):
        read = f"is not UTF-8, and was read as {page}, which gives {quoted(word[0])}"
        notify(origin, f"{read}. If that is garbled, save the file as UTF-8.")
    return text


def _mended(text: str, origin: str) -> str:
    """UTF-8 that another editor has touched; but a few words of Chinese can pass for that."""
    text = _STRAY_BYTE.sub(
        lambda byte: bytes([ord(byte[0]) & 0xFF]).decode(_WESTERN, errors="replace"), text
    )
    if word := re.search(r"[^\x00-\x7f]{4,}", text):
        read = f"is only partly UTF-8, and was read so as to give {quoted(word[0])}"
        notify(origin, f"{read}. If that is garbled, save the file as UTF-8.")
    return text


def _wide_encoding(raw: bytes) -> str | None:
    if marked := next((name for mark, name in _MARKS if raw.startswith(mark)), None):
        return marked
    if raw.count(0) <= len(raw) / 4:
        return None
    return "utf-16-le" if raw[1::2].count(0) > raw[::2].count(0) else "utf-16-be"


def _code_page(raw: bytes, origin: str) -> str:
    for page, sign in _BY_DEGREE_SIGN.items():
        if re.search(sign, raw):
            return page
    if not _NOT_WESTERN.search(raw.decode(_WESTERN, errors="replace")):
        return _WESTERN
    from charset_normalizer import from_bytes

    # The English keys and the figures around them would only mislead it.
    words = b" ".join(dict.fromkeys(_FOREIGN_WORDS.findall(raw)))
    if (best := from_bytes(words, cp_isolation=_OTHERS).best()) is None:
        raise _unreadable(origin)
    return best.encoding


def _unreadable(origin: str) -> Exception:
    message = "is not text in an encoding that can be told. Save it as plain text in UTF-8."
    return bad_input(origin, message)
