"""Several files that belong together, such as the sheets of one diagram: all are written, or none."""

import secrets
from collections.abc import Mapping
from pathlib import Path

from diaeditor.formats.files import require_target, unwritable, write_atomically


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
    token = secrets.token_hex(6)
    new, old = (
        {path: path.with_name(f".diaeditor-{token}-{n}.{age}") for n, path in enumerate(files)}
        for age in ("new", "old")
    )
    moved: list[tuple[Path, Path]] = []  # from where, and to where
    path = first
    try:
        for path, data in files.items():
            new[path].write_bytes(data)
        for path in files:
            if path.exists():
                moved.append((path, path.replace(old[path])))
            moved.append((new[path], new[path].replace(path)))
    except OSError as error:
        for source, target in reversed(moved):
            target.replace(source)
        raise unwritable(path, error) from error
    finally:
        for each in new.values():
            each.unlink(missing_ok=True)
    for each in old.values():
        each.unlink(missing_ok=True)
