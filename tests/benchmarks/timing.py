"""Clocks for the benchmarks, and how their figures are printed."""

import os
import statistics
import time
from pathlib import Path

CORPUS = Path(os.environ.get("DIAEDITOR_CORPUS", ""))


def times_ms(action, rounds):
    taken = []
    for n in range(rounds):
        start = time.perf_counter()
        action(n)
        taken.append((time.perf_counter() - start) * 1000)
    return taken


def median_ms(action, rounds=3):
    return statistics.median(times_ms(action, rounds))


def show(name, ours, baseline=None, against="", unit="ms"):
    ratio = ""
    if baseline:
        ratio = f"{ours / baseline:6.1f} x" if ours > baseline / 2 else f"1/{baseline / ours:<4.1f} of"
        ratio = f"{ratio:>10} {against} ({baseline:.0f} {unit})"
    print(f"  {name:36}{ours:9.1f} {unit}  {ratio}", flush=True)
