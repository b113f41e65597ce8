"""Release 1 beside today's code: the same work, on the same libraries, in turns, by the wall clock."""

import compileall
import gzip
import io
import os
import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from tests.benchmarks.timing import CORPUS

RELEASE_1 = "fe72849"
TODAY = Path(__file__).resolve().parents[2]
_PROBE = Path(__file__).with_name("window_probe.py")
_JINGHU = "pyetgr/jinghu_xuhu_20190105.json"
_KORAIL = ("korail_ktx_2026-04.xlsx", "korail_regular_2026-03.xlsx", "korail_freight_2025-04-14.csv")


class NotMeasuredError(Exception):
    """Something that a row needs is missing."""


class Bench:
    """Runs either version, given as its folder, and holds the files that both read."""

    def __init__(self, folder):
        self.folder, self.release_1 = folder, folder / "release-1"
        _extract_release_1(self.release_1)
        for root in (self.release_1, TODAY):
            compileall.compile_dir(root / "diaeditor", quiet=1)
        self.invented = cache(self._invented)

    def python(self, root, *arguments):
        """What it printed. Each run has new settings, so that none is offered another's unsaved work."""
        own = {"PYTHONPATH": str(root), "DIAEDITOR_HOME": tempfile.mkdtemp(dir=self.folder), "DIAEDITOR_LANG": "en"}
        done = subprocess.run(
            [sys.executable, "-P", *map(str, arguments)],
            cwd=root,
            env={**os.environ, **own, "PYTHONUTF8": "1", "LAUNCHED_AT": str(time.time())},
            capture_output=True,
            encoding="utf-8",
        )
        found_conflicts = done.returncode == 1 and "check" in arguments
        if "Traceback" in done.stderr or (done.returncode and not found_conflicts):
            raise RuntimeError(f"{arguments} failed in {root}:\n{done.stderr}")
        return done.stdout

    def command_s(self, root, *arguments):
        began = time.perf_counter()
        self.python(root, "-m", "diaeditor", *arguments)
        return time.perf_counter() - began

    def in_window(self, root, measure, *arguments):
        return float(self.python(root, _PROBE, measure, *arguments))

    def _invented(self, railway):
        """Release 1 writes it, so that both can read it."""
        path = Path(tempfile.mkdtemp(dir=self.folder), "invented.rdia")
        code = f"from tests.benchmarks.railways import *; import diaeditor; diaeditor.save({railway}, {str(path)!r})"
        self.python(self.release_1, "-c", code)
        return path


def _extract_release_1(folder):
    try:
        done = subprocess.run(["git", "archive", "--format=zip", RELEASE_1], cwd=TODAY, capture_output=True, check=True)
    except (OSError, subprocess.CalledProcessError):
        raise NotMeasuredError(f"it needs git, and a clone whose history holds release 1 ({RELEASE_1})") from None
    zipfile.ZipFile(io.BytesIO(done.stdout)).extractall(folder)


def _public(name):
    if not (path := CORPUS / "real" / name).exists():
        raise NotMeasuredError(f"DIAEDITOR_CORPUS has no real/{name}")
    return path.resolve()


def _picture(bench, root):
    return bench.in_window(root, "picture_s", _public(_JINGHU))


def _editable(bench, root):
    return bench.in_window(root, "editable_s", _public(_JINGHU))


def _launch(bench, root):
    return bench.in_window(root, "launch_s")


def _check(bench, root):
    return bench.command_s(root, "check", _public("oud2/tsukine_large.oud2"))


def _merge(bench, root):
    first, second, third = (_public(f"korea/{name}") for name in _KORAIL)
    target = Path(tempfile.mkdtemp(dir=bench.folder), "merged.rdia")
    return bench.command_s(root, "convert", first, target, "--merge", second, "--merge", third)


def _capacity(bench, root):
    """Release 1 reads no .gz."""
    unpacked = bench.folder / "seoul_lines_1_to_8.csv"
    unpacked.write_bytes(gzip.decompress(_public("korea/seoul_lines_1_to_8.csv.gz").read_bytes()))
    return bench.command_s(root, "capacity", unpacked)


def _memory(bench, root):
    return bench.in_window(root, "memory_mb", bench.invented("one_line(500)"))


def _edit(bench, root):
    return 1000 * bench.in_window(root, "edit_s", bench.invented("national(10_000)"), 11)


def _capped(bench, root):
    return 1000 * bench.in_window(root, "edit_s", bench.invented("national(10_000, flooded=True)"), 3)


class Row(NamedTuple):
    work: str
    measure: Callable[[Bench, Path], float]
    target: float | None  # release 1's figure over today's
    unit: str = "s"
    rounds: int = 1


ROWS = {
    "picture": Row("Jinghu, Open to the first picture", _picture, 4, rounds=3),
    "editable": Row("the same, to the editable diagram", _editable, None),
    "launch": Row("launch to a usable window", _launch, 1.7, rounds=3),
    "check": Row("check of tsukine_large", _check, 3, rounds=3),
    "merge": Row("convert, merging Korail's three", _merge, 3, rounds=3),
    "capacity": Row("capacity of Seoul's lines 1 to 8", _capacity, 10, rounds=3),
    "memory": Row("memory with 500 trains", _memory, 4 / 3, "MB"),
    "edit": Row("edit to verdict, 10,000 trains", _edit, 2, "ms"),
    "capped": Row("the same, with the list capped", _capped, None, "ms"),
}


def _compared(bench, row):
    turns = [(row.measure(bench, bench.release_1), row.measure(bench, TODAY)) for _ in range(row.rounds)]
    then, now = map(statistics.median, zip(*turns, strict=True))
    figures = "".join(f"{each:9.{2 if row.unit == 's' else 0}f} {row.unit:2}" for each in (then, now))
    target = f"{row.target:8.2f} x  {'met' if then / now >= row.target else 'MISSED'}" if row.target else ""
    return f"{figures}{then / now:8.2f} x{target}"


def release(names=()):
    """With no names, every row."""
    print(f"\n{'Against release 1':46}{'release 1':>12}{'today':>12}{'ratio':>10}{'target':>10}", flush=True)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        try:
            bench = Bench(Path(folder))
        except NotMeasuredError as reason:
            print(f"  not measured: {reason}")
            return
        for name in names or ROWS:
            try:
                result = _compared(bench, ROWS[name])
            except NotMeasuredError as reason:
                result = f"not measured: {reason}"
            print(f"  {name:10}{ROWS[name].work:34}{result}", flush=True)
