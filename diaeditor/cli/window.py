"""diaeditor [FILE]"""

import os
import sys
from argparse import ArgumentParser, Namespace

from diaeditor._i18n import tr
from diaeditor.cli.commands import COMMANDS
from diaeditor.cli.source_options import add_source
from diaeditor.model.errors import InputError


def add_arguments(parser: ArgumentParser) -> None:
    parser.description = tr(
        "Open the editor. Commands that need no display: {commands}; each takes --help.", commands=", ".join(COMMANDS)
    )
    add_source(parser, window=True)


def run(arguments: Namespace) -> int:
    if sys.platform == "linux" and not any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))):
        raise InputError(
            tr("there is no display for the window; these commands need none: {commands}", commands=", ".join(COMMANDS))
        )
    from diaeditor.ui.window.quick_start import loading, prepare_libraries

    with loading():
        prepare_libraries()
        from diaeditor.ui.application import run_editor
        from diaeditor.ui.settings import follow_desktop_language

    follow_desktop_language()
    return run_editor(
        arguments.file, arguments.stations, arguments.line, arguments.timetable, arguments.lang, arguments.profile
    )
