"""The engine and the files at national scale. Each size runs in a process of its own, for its peak memory."""

import json
import multiprocessing
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import psutil

from diaeditor import load, save
from diaeditor.engine.capacity.query import Query
from diaeditor.engine.capacity.stretches import stretches
from diaeditor.engine.check.checker import Checker
from diaeditor.formats.etrc.write import write_pyetgr
from tests.benchmarks.railways import LINES, national
from tests.benchmarks.timing import median_ms, show


def peak_mb():
    """Of this process. macOS gives only the present size."""
    if (status := Path("/proc/self/status")).exists():
        return int(status.read_text(encoding="utf-8").split("VmHWM:")[1].split()[0]) / 1e3
    memory = psutil.Process().memory_info()
    return getattr(memory, "peak_wset", memory.rss) / 1e6


def _figures(path):
    found, rounds = {}, 3  # for both sizes: a first run also pays for loading code and for fresh memory
    idle = peak_mb()
    found["open"] = median_ms(lambda _: load(path), rounds)
    document = load(path)
    found["full check"] = median_ms(lambda _: Checker(document).check(document.timetables[0]), rounds)
    checker = Checker(document)
    verdict = checker.check(document.timetables[0])
    found["compression, every line"] = median_ms(
        lambda _: [list(stretches(checker, verdict, Query(n))) for n in range(LINES)], rounds
    )
    found["save"] = median_ms(lambda _: save(document, path.with_suffix(".copy")), 1)
    peak = peak_mb()
    if (foreign := path.with_suffix(".pyetgr")).exists():
        found["open as qETRC, with inference"] = median_ms(lambda _: load(foreign), rounds)
    return found, peak, peak - idle, len(verdict.conflicts), median_ms(lambda _: json.loads(path.read_bytes()), 1)


def scale():
    for flooded in (False, True):
        results = []
        with tempfile.TemporaryDirectory() as folder:
            for trains in (1000, 10_000):
                save(document := national(trains, flooded), path := Path(folder, "national.rdia"))
                if not flooded:
                    path.with_suffix(".pyetgr").write_bytes(write_pyetgr(document))
                with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
                    results.append(pool.submit(_figures, path).result())
        (small, _, less, *_), (large, peak, more, listed, parse) = results
        print(
            f"\n10,000 trains on 600 stations{', every one in conflict' * flooded}: "
            f"{listed} conflicts listed, peak {peak:.0f} MB"
        )
        for name, ours in large.items():
            show(name, ours, small[name], "1,000 trains")
        show("memory above the idle process", more, less, "1,000 trains", "MB")
        show("open", large["open"], parse, "json.loads")
