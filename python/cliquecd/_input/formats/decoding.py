"""Turns text in any encoding into UTF-8."""

import codecs
import io
import itertools
import re
from collections.abc import Iterator

from ..._base.errors import InputError, warn

# The UTF-32 marks come first, because one of them starts like a UTF-16 mark.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DECLARATION = re.compile(rb"<\?xml[^>]*encoding=[\"']([\w.-]+)")
_CODE_PAGES = [
    *(f"cp{page}" for page in (*range(1250, 1258), 874, 932, 949, 950, 850, 866)),
    *("gb18030", "euc_jp", "koi8_r", "mac_roman"),
]
# What Windows-1252 makes of other code pages: unassigned bytes, runs of accents, symbols beside letters,
# and capitals after small letters.
_LETTER = r"[^\W\d_]"
_SYMBOL = r"[\u0192\u02c6\u02dc\u2020\u2021\u2030\xa2-\xa8\xac\xaf\xb1\xb3\xb6\xb8\xb9\xbc-\xbe\xf7]"
_NOT_WESTERN = re.compile(
    r"\ufffd|[^\0-\x7f\xa0]{3}|(?<!\w)[À-ÿ]{2}(?!\w)|"
    rf"{_LETTER}{_SYMBOL}|{_SYMBOL}{_LETTER}|[a-zà-ÿ][À-ÞŽŠŒŸ]"
)
_SAMPLE_LINES = 500


def check_encoding(encoding: str | None) -> None:
    try:
        if encoding is not None:
            "text".encode(encoding)
    except (LookupError, TypeError, UnicodeError):
        raise InputError(f"encoding must name a text encoding, such as 'cp1252', not {encoding!r}") from None


def to_utf8(data: bytes, encoding: str | None, name: str) -> bytes:
    encoding = encoding or _marked_encoding(data)
    if encoding is not None:
        data = _recode(data, encoding)
    elif not data.isascii() and not _is_utf8(data):
        # What a comment is written in does not matter. One word alone may be a node, as in LGL.
        bare = re.sub(rb"(?m)^([#%] )(?=[^\r\n ]* )[^\r\n]*[\x80-\xff][^\r\n]*", rb"\1", data)
        data = bare if _is_utf8(bare) else _recode(bare, _code_page(bare, name))
    if b"\0" in data:
        raise InputError(f"line {line_at(data, data.index(0))}: there is a zero byte, so this is not text")
    if not data.isascii():
        # Files that were joined end to end have a mark at the start of each part.
        data = data.removeprefix(codecs.BOM_UTF8).replace(b"\n" + codecs.BOM_UTF8, b"\n")
    return data.removesuffix(b"\x1a")  # the end-of-file mark of DOS


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, the zero bytes of the separators show the width and the byte order.
    head = data[:4096]
    zeros = [head[start::4].count(0) for start in range(4)]
    if sum(zeros) > len(head) // 16:
        for encoding, always in (("utf-32-le", 3), ("utf-32-be", 0)):
            if zeros[always] == len(head) / 4 and zeros[always ^ 1] > len(head) // 5:
                return encoding
        return "utf-16-le" if zeros[1] + zeros[3] > zeros[0] + zeros[2] else "utf-16-be"
    if (declared := _DECLARATION.match(data)) and (data.isascii() or not _is_utf8(data)):
        check_encoding(declared[1].decode())
        return None if data.isascii() else declared[1].decode()
    return None


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _recode(data: bytes, encoding: str) -> bytes:
    try:
        return data.decode(encoding).encode()
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise InputError(f"line {line}: the text is not {encoding}; pass its encoding") from None
    except UnicodeError:
        raise InputError(f"the text is not {encoding}; pass its encoding") from None


def _code_page(data: bytes, name: str) -> str:
    """Windows-1252 if that reads as a Western language, and else a guess, with a warning."""
    lines = list(itertools.islice((line for line in io.BytesIO(data) if not line.isascii()), _SAMPLE_LINES))
    western = [line.decode("cp1252", "replace") for line in lines]
    as_utf8 = b"".join(lines).decode(errors="replace")
    if len(re.findall(r"[\xa0-\u017f\u0800-\ufffc]", as_utf8)) >= as_utf8.count("\ufffd"):
        _recode(data, "utf-8")  # which names the damaged line
    if not any(map(_NOT_WESTERN.search, western)):
        return "cp1252"

    import charset_normalizer

    best = charset_normalizer.from_bytes(b"".join(lines), cp_isolation=_CODE_PAGES).best()
    encoding = "cp1252" if best is None else best.encoding
    example = lines[0].decode(encoding, "replace").strip()
    warn(
        f"{name} is not UTF-8, and is read as {encoding}: {example!r:.80}; "
        "if that is wrong, pass its encoding"
    )
    return encoding


def line_at(text: bytes, position: int) -> int:
    return len(text[: position + 1].splitlines())


def numbered_lines(text: bytes) -> Iterator[tuple[int, str]]:
    """Yields each line, stripped, with its number from 1, and reads no further than is asked."""
    for number, line in enumerate(io.TextIOWrapper(io.BytesIO(text), encoding="utf-8"), 1):
        yield number, line.strip(" \t\n")
