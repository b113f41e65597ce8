"""Bytes in and out: size limits, encodings and the atomic write."""

import codecs
import csv
import gzip
import io
import os
import shutil
import threading
import zipfile
import zlib
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from diaeditor._i18n import tr
from diaeditor.formats.disk import UnwritableError, patiently, reason, run_last_checks, system_path
from diaeditor.formats.temporary_files import clear_leftovers, discard, temporary_beside
from diaeditor.model.errors import InputError

MAX_BYTES, MAX_UNPACKED = 256 * 2**20, 1024 * 2**20
# The first bytes, and the least second byte, of everyday Hangul, of kana and kanji, and of hanzi.
_COMMON = {"cp949": (0xB0, 0xC8, 0xA1), "cp932": (0x81, 0x98, 0x40), "gb18030": (0xB0, 0xD7, 0xA1)}
_SURE = 0.8
_END_OF_FILE = "\x1a"  # which programs of the DOS era wrote
_PIECE_BYTES = 2**18
_LARGEST_OWNER_FILE = 512  # Excel's has 165 bytes
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path) -> bytes:
    def read() -> bytes:
        with system_path(path).open("rb") as file:
            return _read_within_limit(file)

    try:
        data = patiently(read)
    except OSError as error:
        _refuse_owner_file(path)  # Excel may hold it
        raise InputError(tr("cannot be read: {reason}", reason=reason(error, path))) from error
    if len(data) <= _LARGEST_OWNER_FILE:
        _refuse_owner_file(path)
    if len(data) > MAX_BYTES:
        raise InputError(tr("is larger than the limit of {size} MB", size=MAX_BYTES >> 20))
    if not data or data.isspace():
        raise InputError(tr("the file is empty"))
    return data


def _refuse_owner_file(path: Path) -> None:
    if path.name.startswith("~$") and path.suffix.lower().startswith(".xls"):
        raise InputError(tr("is only Excel's note that a workbook is open; the workbook is {name}", name=path.name[2:]))


def decode(data: bytes) -> str:
    """Text from UTF-8, UTF-16, or the code page of Korean, Japanese or Chinese Windows."""
    return decode_with(data, list(_COMMON))[0]


def in_utf8(data: bytes) -> bytes:
    """The text that `decode` gives. As a string, a large table with one Hangul word takes twice its size again.

    >>> in_utf8("역".encode("cp949")) == in_utf8("역".encode("utf-8-sig")) == "역".encode()
    True
    """
    if not _likely_encodings(data, list(_COMMON))[0].startswith("utf-8") or not _is_utf8(data):
        return decode(data).encode("utf-8", "surrogatepass")
    while data.startswith(codecs.BOM_UTF8):
        data = data.removeprefix(codecs.BOM_UTF8)
    return data.rstrip(_END_OF_FILE.encode("ascii"))


def _is_utf8(data: bytes) -> bool:
    pieces = (data[start : start + _PIECE_BYTES] for start in range(0, len(data), _PIECE_BYTES))
    try:
        for _ in codecs.iterdecode(pieces, "utf-8"):
            pass
    except UnicodeDecodeError:
        return False
    return True


def _likely_encodings(data: bytes, code_pages: list[str]) -> list[str]:
    encodings = [name for mark, name in _MARKS if data.startswith(mark)][:1] or ["utf-8", *code_pages]
    head = data[:2000]
    if len(encodings) > 1 and head.count(0) * 20 > len(head):
        return ["utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"]
    return encodings


def decode_with(data: bytes, code_pages: list[str]) -> tuple[str, str]:
    """The text and its encoding. Much text is valid in several code pages: that with common characters wins."""
    furthest, found = 0, []
    for encoding in _likely_encodings(data, code_pages):
        try:
            text = data.decode(encoding).lstrip("\ufeff").rstrip(_END_OF_FILE)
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
    data = io.BytesIO()  # which gives up its bytes without a copy
    while data.tell() <= MAX_BYTES and (piece := file.read(_PIECE_BYTES)):
        data.write(piece)
    return data.getvalue()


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
    try:
        target = _writable_target(path)
        probe = temporary_beside(target)
        probe.open("xb").close()
        discard(probe)
        if target.is_file():
            patiently(lambda: target.open("r+b").close())  # fails while Excel has it open
    except OSError as error:
        raise unwritable(path, error) from error


def _writable_target(path: Path) -> Path:
    """The file that a write to `path` replaces: it goes through a link, not over it."""
    target = system_path(path.absolute())
    if target.is_symlink():  # only then, since some drives on Windows cannot tell a real path
        target = system_path(Path(os.path.realpath(target)))
    if target.is_dir() or (target.exists() and not os.access(target, os.W_OK)):
        raise PermissionError(tr("the file is read-only"))
    return target


def unwritable(path: Path, error: OSError) -> UnwritableError:
    return UnwritableError(f"{path}: " + tr("cannot be written: {reason}", reason=reason(error, path)))


def write_atomically(path: Path, data: bytes | Iterable[bytes]) -> None:
    """Replace `path` in one step, so that a crash or a full disk leaves the old file whole."""
    try:
        target = _writable_target(path)
        clear_leftovers(target.parent)
        temporary = temporary_beside(target)
        try:
            with temporary.open("xb") as file:
                file.writelines([data] if isinstance(data, bytes) else data)
                file.flush()
                os.fsync(file.fileno())
            if target.is_file():
                with suppress(OSError):  # some shares have no modes
                    shutil.copymode(target, temporary)
            patiently(lambda: _replace(target, temporary))
        finally:
            discard(temporary)
    except OSError as error:
        raise unwritable(path, error) from error


_turns: dict[Path, threading.Lock] = {}


def _replace(target: Path, temporary: Path) -> None:
    """In turns, so that a write that hung and was given up cannot land on top of a later one."""
    with _turns.setdefault(target, threading.Lock()):
        run_last_checks()
        temporary.replace(target)
