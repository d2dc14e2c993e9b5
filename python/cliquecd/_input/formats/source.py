"""Gets the bytes of a path or an open file, out of any archive."""

import bz2
import contextlib
import functools
import gzip
import io
import lzma
import os
import re
import zipfile
import zlib
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path, PurePath
from typing import Any

from ..._base.checks import File, is_file
from ..._base.errors import InputError, LimitError
from ..._native.cabi import ffi
from ..._native.config import config
from .decoding import check_encoding, to_utf8

_CHUNK = 1 << 22
_STREAMS = (
    (rb"\x1f\x8b", gzip.open),
    (rb"BZh[1-9](1AY&SY|\x17rE8P)", bz2.open),
    (rb"\xfd7zXZ\x00", lzma.open),
)
_ARCHIVE_SUFFIXES = (".gz", ".bz2", ".xz", ".zip")
# zipfile raises the last three for a password, an unknown method and a damaged directory.
_DAMAGE = (
    *(EOFError, OSError, lzma.LZMAError, zlib.error, zipfile.BadZipFile),
    *(RuntimeError, NotImplementedError, ValueError),
)
_UNREADABLE = {
    rb"\x28\xb5\x2f\xfd": "it is compressed with Zstandard; unpack it first",
    rb"7z\xbc\xaf|Rar!\x1a": "this kind of archive is not read; unpack it first",
    rb"(?s).{257}ustar[\0 ]": "this is a tar archive; unpack it first",
    rb"\x93NUMPY": "this is a NumPy array; pass what numpy.load gives to Graph, from_matrix or from_points",
    rb"\x80[\x02-\x05][\x95c}\]]": "this is a pickle; load it yourself if you trust it",
    rb"version https://git-lfs\.": "this is a Git LFS pointer; fetch the file itself with git lfs pull",
    rb"\xd0\xcf\x11\xe0": "this is an old or encrypted Excel workbook; save it as .xlsx or CSV",
}


class Source:
    """A file's content. `kind` is "xlsx", "npz" or "parquet", or None for text."""

    def __init__(self, name: str, data: bytes, encoding: str | None) -> None:
        self.name, self.data, self._encoding = name, data, encoding
        self.kind: str | None = None
        with _unpacking():
            self._unpack()
        for magic, reason in _UNREADABLE.items():
            if re.match(magic, self.data):
                raise InputError(reason)

    def _unpack(self) -> None:
        if self.data.startswith(b"PK\x03\x04"):
            archive = zipfile.ZipFile(io.BytesIO(self.data))
            if any(name.endswith(".npy") for name in archive.namelist()):
                self.kind = "npz"
                return
            if "xl/workbook.xml" not in archive.namelist():
                self.name = _only_member(archive)
                self.data = _read_within_limit(archive.open(self.name))
        for magic, open_stream in _STREAMS:
            if re.match(magic, self.data):
                self.data = _read_within_limit(open_stream(io.BytesIO(self.data)))
        if self.data.startswith(b"PK\x03\x04"):
            self.kind = "xlsx"
        elif re.match(rb"PAR1\x15", self.data):
            self.kind = "parquet"

    @property
    def suffix(self) -> str:
        """In lower case, and less that of an archive."""
        suffixes = [suffix.lower() for suffix in PurePath(self.name).suffixes]
        return next((suffix for suffix in reversed(suffixes) if suffix not in _ARCHIVE_SUFFIXES), "")

    @functools.cached_property
    def text(self) -> bytes:
        return to_utf8(self.data, self._encoding, self.name)


@contextlib.contextmanager
def opened(file: File, encoding: str | None, threads: int) -> Iterator[Source]:
    """Puts the file's name before any InputError that is raised meanwhile. An open file stays open."""
    if not is_file(file):
        raise InputError(f"path must be a string, a path or an open file, not {type(file).__name__}")
    check_encoding(encoding)
    is_path = isinstance(file, str | os.PathLike)
    name = file if is_path else getattr(file, "name", None)
    # Path.expanduser raises on "~x".
    name = os.path.expanduser(os.fsdecode(name)) if isinstance(name, str | os.PathLike) else "<file>"  # noqa: PTH111
    try:
        try:
            with open(name, "rb") if is_path else contextlib.nullcontext(file) as stream:  # noqa: PTH123
                is_decoded = isinstance(stream, io.TextIOBase)
                data = (is_path and _read_large_file(name, threads)) or _read_within_limit(stream)
        except UnicodeDecodeError as error:
            raise InputError(f"it is not {error.encoding} text; open it in binary mode") from None
        except _DAMAGE as error:
            raise InputError(f"cannot read the file: {getattr(error, 'strerror', None) or error}") from error
        yield Source(name, data, "utf-8" if is_decoded else encoding)
    except InputError as error:
        raise InputError(f"{name}: {error}") from error.__cause__


@contextlib.contextmanager
def _unpacking() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(f"the archive is truncated or damaged ({error})") from error


def _only_member(archive: zipfile.ZipFile) -> str:
    names = [name for name in archive.namelist() if not re.search(r"/$|^__MACOSX/|(^|/)\.", name)]
    if len(names) != 1:
        raise InputError(f"the archive holds {len(names)} files, {names[:5]}; unpack the one to read")
    return names[0]


def check_size(size: int) -> None:
    if size > config.memory_limit:
        raise LimitError(
            f"the file's content exceeds the memory limit of {config.memory_limit} bytes; "
            "raise cliquecd.config.memory_limit"
        )


def _read_large_file(name: str, threads: int) -> bytes | None:
    """None if it is small, or changes its size meanwhile."""
    size = Path(name).stat().st_size
    if size <= _CHUNK:
        return None
    check_size(size)
    # Nothing else has seen these bytes yet, so they may be filled in place. Most of the time goes to
    # page faults, which threads can share.
    data = bytes(size)
    room = memoryview(ffi.buffer(ffi.from_buffer(data)))

    def read_chunk(start: int) -> int:
        with Path(name).open("rb") as file:
            file.seek(start)
            return file.readinto(room[start : start + _CHUNK])

    with ThreadPoolExecutor(threads) as pool:
        length = sum(pool.map(read_chunk, range(0, size, _CHUNK)))
    return data if length == size == Path(name).stat().st_size else None


def _read_within_limit(file: Any) -> bytes:
    data = io.BytesIO()
    while chunk := file.read(_CHUNK):
        check_size(data.tell() + len(chunk))
        data.write(chunk.encode(errors="surrogatepass") if isinstance(chunk, str) else chunk)
    return data.getvalue()
