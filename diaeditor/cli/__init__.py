"""Private. The command line, one module for each command."""

import argparse
import errno
import io
import os
import sys
from collections.abc import Sequence
from contextlib import nullcontext
from importlib import import_module

from diaeditor import InputError, __version__
from diaeditor._i18n import LANGUAGES, set_language, tr
from diaeditor.cli.commands import COMMANDS
from diaeditor.cli.head_start import head_start
from diaeditor.cli.process import prepare_for_one_command


def main(argv: Sequence[str] | None = None) -> int:
    """Exit status: 0 done, 1 conflicts found, 2 bad input."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe would otherwise take a code page without Hangul
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        try:
            return _run(argv)
        finally:
            if sys.stdout:  # a program without a console has none
                sys.stdout.flush()  # also after --help, so that a closed pipe is met here
    except InputError as error:
        print(f"diaeditor: {error}", file=sys.stderr)
        return 2
    except OSError as error:
        if not _is_closed_pipe(error):
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # the reader, such as `head`, has seen enough
        return 141
    except KeyboardInterrupt:
        return 130


def _is_closed_pipe(error: OSError) -> bool:
    """Windows calls it an invalid argument."""
    is_so_on_windows = error.errno == errno.EINVAL and error.filename is None
    return isinstance(error, BrokenPipeError) or (sys.platform == "win32" and is_so_on_windows)


def _run(argv: Sequence[str] | None) -> int:
    common = argparse.ArgumentParser(prog="diaeditor", add_help=False, allow_abbrev=False)
    common.add_argument("--lang", choices=list(LANGUAGES), help=tr("language of messages (default: the system's)"))
    chosen, words = common.parse_known_args(argv)
    set_language(chosen.lang)

    if words and words[0] in COMMANDS:
        command = words.pop(0)
        program, module_name = f"diaeditor {command}", COMMANDS[command]
        if argv is None:  # or else it is called from a program that goes on
            prepare_for_one_command()
    else:
        program, module_name = "diaeditor", "window"
    with nullcontext() if module_name == "window" else head_start(words):
        module = import_module(f"diaeditor.cli.{module_name}")  # only this one, so that each command starts quickly
        parser = argparse.ArgumentParser(prog=program, parents=[common], allow_abbrev=False)
        parser.add_argument("--version", action="version", version=f"diaeditor {__version__}")
        module.add_arguments(parser)
        status: int = module.run(parser.parse_args(words, chosen))
    return status
