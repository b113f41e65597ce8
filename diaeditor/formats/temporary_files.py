"""Files that are written and then renamed. Each names its writer, so that a dead one's can be cleared."""

import ctypes
import os
import re
import socket
import sys
import time
import zlib
from contextlib import suppress
from pathlib import Path

_COMPUTER = f"{zlib.crc32(socket.gethostname().encode('utf-8', 'replace')):08x}"
# Earlier releases named no writer.
_NAME = re.compile(r"\.diaeditor-(?:(?P<computer>[0-9a-f]{8})-(?P<process>[1-9][0-9]{0,8})-)?[0-9a-f]{12}\.tmp")
_LONGEST_WRITE_S = 24 * 3600  # far more than the clocks of two computers differ by
_SYNCHRONIZE, _WAIT_OBJECT_0, _ERROR_INVALID_PARAMETER = 0x00100000, 0, 87


def temporary_beside(target: Path) -> Path:
    """Not from `tempfile`, which on Windows tries a read-only folder 2^31 times (CPython gh-66305)."""
    return target.parent / f".diaeditor-{_COMPUTER}-{os.getpid()}-{os.urandom(6).hex()}.tmp"


def discard(temporary: Path) -> None:
    """One that will not go must not hide how the write ended. A later write clears it."""
    with suppress(OSError):
        temporary.unlink()


def clear_leftovers(folder: Path) -> None:
    """Delete what killed writers left. One on another computer may still run, so its files wait a day."""
    with suppress(OSError):
        for path in folder.glob(".diaeditor-*.tmp"):
            if not (name := _NAME.fullmatch(path.name)):
                continue
            if name["computer"] == _COMPUTER:
                is_left_over = _has_ended(int(name["process"]))
            else:
                is_left_over = time.time() - path.lstat().st_mtime > _LONGEST_WRITE_S
            if is_left_over:
                discard(path)


def _has_ended(process_id: int) -> bool:
    """False if in doubt."""
    if sys.platform == "win32":  # where `os.kill` has no harmless signal
        kernel = ctypes.WinDLL("kernel32", use_last_error=True)
        kernel.OpenProcess.restype = ctypes.c_void_p
        if not (process := ctypes.c_void_p(kernel.OpenProcess(_SYNCHRONIZE, False, process_id))):
            return ctypes.get_last_error() == _ERROR_INVALID_PARAMETER
        state = kernel.WaitForSingleObject(process, 0)
        kernel.CloseHandle(process)
        return bool(state == _WAIT_OBJECT_0)
    try:
        os.kill(process_id, 0)
    except OSError as error:
        return isinstance(error, ProcessLookupError)
    return False
