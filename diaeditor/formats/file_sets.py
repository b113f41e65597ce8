"""Several files that belong together, such as the sheets of one diagram: all are written, or none."""

import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from diaeditor.formats.disk import patiently, run_last_checks, system_path
from diaeditor.formats.files import require_target, unwritable, write_atomically
from diaeditor.formats.temporary_files import clear_leftovers, discard, temporary_beside


def numbered(path: Path, count: int) -> list[Path]:
    """A single file keeps the name itself.

    >>> [each.name for each in (*numbered(Path("a.svg"), 1), *numbered(Path("a.svg"), 2))]
    ['a.svg', 'a-01.svg', 'a-02.svg']
    """
    if count == 1:
        return [path]
    digits = max(len(str(count)), 2)
    return [path.with_name(f"{path.stem}-{number:0{digits}}{path.suffix}") for number in range(1, count + 1)]


def write_together(files: Mapping[Path, bytes]) -> None:
    """The files share a folder. If one cannot be written, those that were there before are put back."""
    first = next(iter(files))
    if len(files) == 1:
        write_atomically(first, files[first])
        return
    for path in files:
        require_target(path, [path.suffix.lower()])
    targets = {path: system_path(path) for path in files}
    clear_leftovers(targets[first].parent)
    new = {path: temporary_beside(target) for path, target in targets.items()}
    # Not temporary files: after a kill they may be the only copies of the user's earlier ones.
    old = {path: target.with_name(f".diaeditor-{os.urandom(6).hex()}.old") for path, target in targets.items()}
    moved: list[tuple[Path, Path]] = []  # from where, and to where
    path = first
    try:
        for path, data in files.items():
            new[path].write_bytes(data)
        run_last_checks()
        for path, target in targets.items():
            if target.exists():
                moved.append(_move(target, old[path]))
            moved.append(_move(new[path], target))
    except OSError as error:
        for source, target in reversed(moved):
            with suppress(OSError):  # the disk may have gone altogether
                _move(target, source)
        raise unwritable(path, error) from error
    finally:
        for each in new.values():
            discard(each)
    for each in old.values():
        discard(each)


def _move(source: Path, target: Path) -> tuple[Path, Path]:
    patiently(lambda: source.replace(target))
    return source, target
