"""What a real disk does to a file: long paths, brief locks, other programs' holds, and other writers."""

import errno
import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import TypeVar

from diaeditor._i18n import tr
from diaeditor.model.errors import InputError

T = TypeVar("T")
Stamp = tuple[int, int]  # when a file was last written, in ns, and its size

# A virus scanner or an indexer holds a new file for a moment. These add up to three seconds.
RETRY_PAUSES_S = (0.05, 0.15, 0.3, 0.5, 1.0, 1.0)
_LONGEST_PLAIN_PATH = 200  # Windows stops at 260 characters, and a temporary file's name needs room too
_ANY_LENGTH = "\\\\?\\"
_UNREACHABLE = {errno.EHOSTDOWN, errno.EHOSTUNREACH, errno.ENETUNREACH, errno.ENOTCONN, errno.ESTALE, errno.ETIMEDOUT}
_UNREACHABLE_ON_WINDOWS = {21, 51, 53, 55, 59, 64, 67, 121, 1222, 1231}  # from ERROR_NOT_READY to NETWORK_UNREACHABLE


class UnwritableError(InputError):
    """The fault lies with the place and not with the content, so another place may do."""


def system_path(path: Path) -> Path:
    """The path in a form that Windows takes at any length, without a setting that needs an administrator."""
    if sys.platform != "win32":
        return path
    whole = os.path.abspath(path)  # noqa: PTH100 - the long form allows no "..", and `resolve` would ask the disk
    if len(whole) <= _LONGEST_PLAIN_PATH or whole.startswith(_ANY_LENGTH):
        return path
    is_on_a_share = whole.startswith("\\\\")
    return Path(f"{_ANY_LENGTH}UNC{whole[1:]}" if is_on_a_share else f"{_ANY_LENGTH}{whole}")


def exists(path: Path) -> bool:
    """Unlike `Path.exists`, it never raises: what is wrong with the place is told when it is written."""
    return stamp_of(path) is not None


def stamp_of(path: Path) -> Stamp | None:
    try:
        status = system_path(path).stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


def patiently(step: Callable[[], T]) -> T:
    """Try again for a while if the file is locked."""
    for pause_s in RETRY_PAUSES_S:
        try:
            return step()
        except OSError as error:
            if not _may_be_a_lock(error):
                raise
        time.sleep(pause_s)
    return step()


def _may_be_a_lock(error: OSError) -> bool:
    """Windows reports a lock as a refusal. Elsewhere a refusal is final, and a lock on a share is "busy"."""
    return error.errno == errno.EBUSY or (sys.platform == "win32" and isinstance(error, PermissionError))


def reason(error: OSError, path: Path) -> str:
    """The system's own words are often English whatever the language."""
    if error.errno in _UNREACHABLE or getattr(error, "winerror", None) in _UNREACHABLE_ON_WINDOWS:
        return tr("The network folder or drive cannot be reached")
    if error.errno in (errno.EACCES, errno.EBUSY) and exists(path.parent / f"~${path.name}"):
        return tr("It is open in Excel. Close it there, or use another name")
    if error.errno in (errno.EACCES, errno.EPERM, errno.EROFS, errno.EBUSY):
        return tr("Permission denied, or the file is open in another program")
    usual = {
        errno.ENOENT: tr("No such file or directory"),
        errno.ENOSPC: tr("No space left on the disk"),
        errno.ENAMETOOLONG: tr("The name is too long"),
    }
    return usual.get(error.errno or 0) or error.strerror or str(error)


_last_checks: ContextVar[tuple[Callable[[], None], ...]] = ContextVar("last_checks", default=())


@contextmanager
def last_check(check: Callable[[], None]) -> Iterator[None]:
    """Meanwhile `check` runs just before a file is replaced, and may raise to leave it as it is.

    On a slow disk that moment comes long after the write began.
    """
    token = _last_checks.set((*_last_checks.get(), check))
    try:
        yield
    finally:
        _last_checks.reset(token)


def run_last_checks() -> None:
    for check in _last_checks.get():
        check()
