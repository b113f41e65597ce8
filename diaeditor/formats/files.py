"""Bytes in and out: size limits, encodings and the atomic write."""

import codecs
import csv
import errno
import gzip
import io
import os
import secrets
import shutil
import zipfile
import zlib
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from diaeditor._i18n import tr
from diaeditor.model.errors import InputError

MAX_BYTES, MAX_UNPACKED = 256 * 2**20, 1024 * 2**20
# The first bytes, and the least second byte, of everyday Hangul, of kana and kanji, and of hanzi.
_COMMON = {"cp949": (0xB0, 0xC8, 0xA1), "cp932": (0x81, 0x98, 0x40), "gb18030": (0xB0, 0xD7, 0xA1)}
_SURE = 0.8
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def _reason(error: OSError) -> str:
    """The system's own words are often English whatever the language."""
    usual = {
        errno.ENOENT: tr("No such file or directory"),
        errno.EACCES: tr("Permission denied, or the file is open in another program"),
        errno.ENOSPC: tr("No space left on the disk"),
    }
    return usual.get(error.errno or 0) or error.strerror or str(error)


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = _read_within_limit(file)
    except OSError as error:
        raise InputError(tr("cannot be read: {reason}", reason=_reason(error))) from error
    if len(data) > MAX_BYTES:
        raise InputError(tr("is larger than the limit of {size} MB", size=MAX_BYTES >> 20))
    if not data.strip():
        raise InputError(tr("the file is empty"))
    return data


def decode(data: bytes) -> str:
    """Text from UTF-8, UTF-16, or the code page of Korean, Japanese or Chinese Windows."""
    return decode_with(data, list(_COMMON))[0]


def decode_with(data: bytes, code_pages: list[str]) -> tuple[str, str]:
    """The text and its encoding. Much text is valid in several code pages: that with common characters wins."""
    encodings = [name for mark, name in _MARKS if data.startswith(mark)][:1] or ["utf-8", *code_pages]
    head = data[:2000]
    if len(encodings) > 1 and head.count(0) * 20 > len(head):
        encodings = ["utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"]
    furthest, found = 0, []
    for encoding in encodings:
        try:
            text = data.decode(encoding).lstrip("\ufeff").rstrip("\x1a")
        except UnicodeDecodeError as error:
            furthest = max(furthest, error.start)
            continue
        if encoding not in _COMMON or len(code_pages) == 1 or _common_share(text, encoding) >= _SURE:
            return text, encoding
        found += [(text, encoding)] * (encoding == code_pages[0])
    if found:
        return found[0]
    line = data.count(b"\n", 0, furthest) + 1
    raise InputError(tr("line {line} is not text in a known encoding; save the file as UTF-8", line=line))


def _common_share(text: str, encoding: str) -> float:
    low, high, trail = _COMMON[encoding]
    codes = [each.encode(encoding, "replace") for each in set(text) if each.isalpha() and not each.isascii()]
    return sum(low <= code[0] <= high and code[-1] >= trail for code in codes) / len(codes) if codes else 1


@contextmanager
def unpacking() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, csv.Error, EOFError, OSError, RuntimeError, ValueError) as error:
        raise InputError(tr("is not an archive or workbook that can be read ({reason})", reason=error)) from None


def open_zip(data: bytes) -> zipfile.ZipFile:
    with unpacking():
        archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(each.file_size for each in archive.infolist()) > MAX_UNPACKED:
        raise InputError(tr("would unpack to more than the limit of {size} MB", size=MAX_UNPACKED >> 20))
    return archive


def _read_within_limit(file: io.BufferedIOBase) -> bytes:
    """Stops once past MAX_BYTES. One `read` of that many would claim them all, for the smallest file."""
    piece_bytes = 2**18
    data = bytearray()
    while len(data) <= MAX_BYTES and (piece := file.read(piece_bytes)):
        data += piece
    return bytes(data)


def gunzipped(data: bytes) -> bytes:
    """What a gzip file holds, to which the limit on a file's size applies. Any other file is returned as it is."""
    if not data.startswith(b"\x1f\x8b"):
        return data
    with unpacking(), gzip.GzipFile(fileobj=io.BytesIO(data)) as packed:
        unpacked = _read_within_limit(packed)
    if len(unpacked) > MAX_BYTES:
        raise InputError(tr("would unpack to more than the limit of {size} MB", size=MAX_BYTES >> 20))
    return unpacked


def require_target(path: Path, endings: Collection[str]) -> None:
    """Refuse before long work what could not be written after it."""
    if path.suffix.lower() not in endings:
        raise InputError(tr("the name must end in {endings}", endings=", ".join(endings))).within(path)
    probe = _temporary_beside(Path(os.path.realpath(path)))
    try:
        probe.open("xb").close()
        probe.unlink()
        if path.is_dir() or (path.exists() and not os.access(path, os.W_OK)):
            raise PermissionError(tr("the file is read-only"))
    except OSError as error:
        raise unwritable(path, error) from error


def _temporary_beside(target: Path) -> Path:
    """Not from `tempfile`, which on Windows tries a read-only folder 2^31 times (CPython gh-66305)."""
    return target.parent / f".diaeditor-{secrets.token_hex(6)}.tmp"


def unwritable(path: Path, error: OSError) -> InputError:
    return InputError(tr("cannot be written: {reason}", reason=_reason(error))).within(path)


def write_atomically(path: Path, data: bytes | Iterable[bytes]) -> None:
    """Replace `path` in one step, so that a crash or a full disk leaves the old file whole."""
    target = Path(os.path.realpath(path))  # write through a link, not over it
    temporary = _temporary_beside(target)
    try:
        try:
            if target.exists() and not os.access(target, os.W_OK):
                raise PermissionError(tr("the file is read-only"))
            with temporary.open("xb") as file:
                file.writelines([data] if isinstance(data, bytes) else data)
                file.flush()
                os.fsync(file.fileno())
            if target.is_file():
                shutil.copymode(target, temporary)
            temporary.replace(target)
        finally:
            temporary.unlink(missing_ok=True)
    except OSError as error:
        raise unwritable(path, error) from error
