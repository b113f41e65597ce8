"""Prints each speed figure beside its baseline from the same run: python installer/start.py benchmark [PART ...]

Names of rows may follow the part `release`, as in: benchmark release launch memory
"""

import os
import sys
import tempfile


def main():
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    # Imported here, so that the processes that it starts do not load them too.
    from PySide6.QtWidgets import QApplication

    from tests.benchmarks import learning, methods, pauses, published, release, scale, window

    rows = [name for name in sys.argv[1:] if name in release.ROWS]
    chosen = [name for name in sys.argv[1:] if name not in rows] or (["release"] if rows else [])
    with tempfile.TemporaryDirectory() as folder:
        os.environ["DIAEDITOR_HOME"] = folder
        parts = {
            "release": lambda: release.release(rows),
            "window": lambda: window.in_the_window(folder),
            "pauses": lambda: pauses.pauses(folder),
            "scale": scale.scale,
            **{name: getattr(methods, name) for name in ("engine", "printing", "running", "rescheduling")},
            "published": published.published,
            "learning": learning.learning,
        }
        if unknown := [name for name in chosen if name not in parts]:
            sys.exit(f"{unknown[0]} is no part ({', '.join(parts)}) and no row of release ({', '.join(release.ROWS)})")
        application = QApplication([])
        for name in chosen or parts:
            parts[name]()
        application.quit()


if __name__ == "__main__":
    main()
