"""Turns a file into UTF-8 text, however it is compressed or encoded."""

import bz2
import codecs
import gzip
import io
import lzma
import re
import zlib
from collections.abc import Iterator
from pathlib import Path

from ._config import config
from ._errors import InputError, LimitError

_CHUNK = 1 << 22
_ARCHIVES = (
    (rb"\x1f\x8b", gzip.open),
    (rb"BZh[1-9](1AY&SY|\x17rE8P)", bz2.open),
    (rb"\xfd7zXZ\x00", lzma.open),
)
# The UTF-32 marks come first, because one of them starts like a UTF-16 mark.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_text(path: Path) -> bytes:
    try:
        data = _read_within_limit(path.open("rb"))
    except OSError as error:
        raise InputError(f"cannot read the file: {error.strerror}") from error
    for magic, open_archive in _ARCHIVES:
        if re.match(magic, data):
            try:
                data = _read_within_limit(open_archive(io.BytesIO(data)))
            except (EOFError, OSError, lzma.LZMAError, zlib.error) as error:
                raise InputError(f"the archive is truncated or damaged ({error})") from error
            break
    return _to_utf8(data)


def _read_within_limit(file: io.BufferedIOBase) -> bytes:
    data = io.BytesIO()
    with file:
        while chunk := file.read(_CHUNK):
            if data.tell() + len(chunk) > config.memory_limit:
                raise LimitError(
                    f"the file's text exceeds the memory limit of {config.memory_limit} bytes; "
                    "raise cliquecd.config.memory_limit"
                )
            data.write(chunk)
    return data.getvalue()


def _to_utf8(data: bytes) -> bytes:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            try:
                data = data.decode(encoding).encode()
            except UnicodeDecodeError as error:
                raise InputError(f"the {encoding.upper()} text is damaged at byte {error.start}") from None
            break
    if b"\0" in data:
        raise _not_utf8(data, data.index(b"\0"))
    if data.isascii():
        return data
    # Files that were joined end to end have a mark at the start of each part.
    data = data.removeprefix(codecs.BOM_UTF8).replace(b"\n" + codecs.BOM_UTF8, b"\n")
    try:
        data.decode()
    except UnicodeDecodeError:
        # What a comment is written in does not matter.
        data = re.sub(rb"(?m)^([#%])[^\r\n]*[\x80-\xff][^\r\n]*", rb"\1", data)
        try:
            data.decode()
        except UnicodeDecodeError as error:
            raise _not_utf8(data, error.start) from None
    return data


def _not_utf8(data: bytes, position: int) -> InputError:
    line = len(data[: position + 1].splitlines())
    return InputError(
        f"line {line}: the byte {data[position]:#04x} is not UTF-8 text; save the file as UTF-8"
    )


def numbered_lines(text: bytes) -> Iterator[tuple[int, str]]:
    """Yields each line, stripped, with its number from 1, and reads no further than is asked."""
    for number, line in enumerate(io.TextIOWrapper(io.BytesIO(text), encoding="utf-8"), 1):
        yield number, line.strip(" \t\n")
