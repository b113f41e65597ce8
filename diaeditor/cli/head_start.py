"""Starts the second core's process before a command's own code is loaded, so that both load theirs at once."""

from argparse import ArgumentError, ArgumentParser
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from pathlib import Path

from diaeditor._processes.second_core import pays_to_open, second_core, second_core_allowed


@contextmanager
def head_start(words: Sequence[str]) -> Iterator[None]:
    """Allows a second core, and starts it now if the command's words name enough to be merged."""
    with second_core_allowed(), second_core(pays=pays_to_open(_files_to_merge(words))) as core:
        core.begin(partial(_load, "diaeditor.operations.opening"))
        yield


def _files_to_merge(words: Sequence[str]) -> list[Path]:
    glance = ArgumentParser(add_help=False, allow_abbrev=False, exit_on_error=False)
    glance.add_argument("--merge", type=Path, action="append", default=[])
    try:
        return list(glance.parse_known_args(words)[0].merge)
    except ArgumentError:
        return []  # the command's own parser will say what is wrong


def _load(module_name: str) -> None:
    import_module(module_name)
