"""Keeps a copy of unsaved work, which the next start offers if this one is killed."""

import os
import threading
from concurrent.futures import Future, wait
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from diaeditor._i18n import tr
from diaeditor.formats.disk import Stamp, exists, last_check, patiently, stamp_of, system_path
from diaeditor.formats.files import unwritable, write_atomically
from diaeditor.formats.rdia.write import save_rdia
from diaeditor.formats.temporary_files import clear_leftovers
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError
from diaeditor.ui.background.worker import start_thread
from diaeditor.ui.session import Session
from diaeditor.ui.settings import home

DELAY_MS, RETRY_MS, OVERDUE_MS = 2000, 30_000, 30_000
_CLOSING_S = 2.0
_NO_STAMP = (0, 0)


class Orphan(NamedTuple):
    copy: Path
    original: Path | None
    lock: QLockFile

    def stamp_of_original(self) -> Stamp | None:
        """As its editor last saw it, so that what another has saved since is not overwritten unasked."""
        with suppress(OSError, ValueError):
            written_ns, size = map(int, self.copy.with_suffix(".stamp").read_bytes().split())
            return written_ns, size
        # Earlier releases kept none.
        now, copied = stamp_of(self.original) if self.original else None, stamp_of(self.copy)
        return now if now and copied and now[0] <= copied[0] else None

    def discard(self) -> None:
        _remove(self.copy)
        self.lock.unlock()


def _folder() -> Path:
    return system_path(home() / "recovery")


def _lock_for(copy: Path) -> QLockFile:
    lock = QLockFile(str(copy.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only once its process has gone
    return lock


def _remove(copy: Path) -> None:
    for path in (copy, copy.with_suffix(".path"), copy.with_suffix(".stamp")):
        with suppress(OSError):
            patiently(path.unlink)


def next_orphan() -> Orphan | None:
    """The newest copy whose editor is no longer running."""
    clear_leftovers(_folder())
    copies: set[Path] = set()
    with suppress(OSError):
        copies = {path.with_suffix(".rdia") for path in _folder().iterdir() if path.suffix in (".rdia", ".lock")}
    for copy in sorted(copies, key=lambda path: stamp_of(path) or _NO_STAMP, reverse=True):
        if not (lock := _lock_for(copy)).tryLock(0):
            continue
        if not exists(copy):  # its editor was killed with nothing unsaved, and left only the lock
            lock.unlock()
            continue
        original = ""
        with suppress(OSError):
            original = copy.with_suffix(".path").read_text(encoding="utf-8", errors="surrogateescape")
        return Orphan(copy, Path(original) if original else None, lock)
    return None


class _Work(NamedTuple):
    document: Document
    original: Path | None
    stamp: Stamp | None


class _ClosedError(Exception):
    """The window closed while a copy was being written."""


class Autosave(QObject):
    """Each window has a copy of its own, under a random name."""

    failed = Signal(str)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.copy = _folder() / f"{os.urandom(8).hex()}.rdia"
        self._lock = _lock_for(self.copy)
        self._writes: list[Future[bool]] = []  # the latest alone, if there is one
        self._closed = threading.Event()
        self._timer = QTimer(self, singleShot=True, interval=DELAY_MS)
        self._timer.timeout.connect(self._save_if_idle)
        self._retry = QTimer(self, singleShot=True, interval=RETRY_MS)
        self._retry.timeout.connect(self._save_if_idle)
        self._overdue = QTimer(self, singleShot=True, interval=OVERDUE_MS)
        self._overdue.timeout.connect(self._tell_if_stuck)
        self.failed.connect(self._try_later)
        session.history.indexChanged.connect(self._schedule)
        session.history.cleanChanged.connect(self._schedule)

    @property
    def _is_writing(self) -> bool:
        return not all(each.done() for each in self._writes)

    def _schedule(self) -> None:
        if not self._timer.isActive() and not self._closed.is_set():
            self._timer.start()

    def _try_later(self) -> None:
        self._retry.start()

    def _save_if_idle(self) -> None:
        """So that writes do not pile up behind a disk that hangs."""
        if self._is_writing:
            self._schedule()
        else:
            self.save_now()

    def _tell_if_stuck(self) -> None:
        if self._is_writing:
            self._tell_failure(InputError(tr("the disk does not answer")).within(self.copy.parent))
            self._overdue.start()

    def _tell_failure(self, error: InputError) -> None:
        if not self._closed.is_set():
            self.failed.emit(tr("Autosave failed, so save your work somewhere else. {reason}", reason=error))

    def save_now(self) -> Future[bool]:
        self._timer.stop()
        self._retry.stop()
        self._overdue.start()
        session = self.session
        work = _Work(session.document, session.path, session.stamp) if session.modified else None
        self._writes = [start_thread(partial(self._write, work, self._writes))]
        return self._writes[0]

    def _write(self, work: _Work | None, earlier: list[Future[bool]]) -> bool:
        wait(earlier)
        try:
            if work is None:
                _remove(self.copy)
                return True
            self.copy.parent.mkdir(parents=True, exist_ok=True)
            if not self._lock.isLocked():
                self._lock.tryLock(0)
            original = str(work.original or "").encode("utf-8", "surrogateescape")
            with last_check(self._refuse_if_closed):
                write_atomically(self.copy.with_suffix(".path"), original)
                write_atomically(self.copy.with_suffix(".stamp"), b"%d %d" % (work.stamp or _NO_STAMP))
                save_rdia(work.document, self.copy)
        except OSError as error:
            self._tell_failure(unwritable(self.copy.parent, error))
        except InputError as error:
            self._tell_failure(error)
        except _ClosedError:
            pass
        else:
            return True
        return False

    def _refuse_if_closed(self) -> None:
        if self._closed.is_set():
            raise _ClosedError

    def close(self) -> None:
        self._closed.set()
        self.failed.disconnect(self._try_later)
        for timer in (self._timer, self._retry, self._overdue):
            timer.stop()
        wait([start_thread(self._clear_away)], _CLOSING_S)

    def _clear_away(self) -> None:
        _remove(self.copy)  # at once, since the program may end before a long write does
        wait(self._writes)
        _remove(self.copy)
        self._lock.unlock()
