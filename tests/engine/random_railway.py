"""Seeded random documents, dense enough that most pairs of trains come close."""

from diaeditor.model.clock import format_time
from tests.builders import HALT

KINDS_OF_STATION = (None, HALT, [{"name": "1"}], [{"name": str(n)} for n in range(12)])


def section(rng, start_km, end_km):
    spec = {
        "tracks": rng.choice([1, 2, 2]),
        "block": rng.choice(["automatic"] * 4 + ["headway", "interlocked", "token"]),
    }
    spec |= {"aspects": rng.choice([3, 4, 5]), "headway_s": rng.choice([60, 120, 200])}
    if rng.random() < 0.3:
        spec["signals_km"] = {
            side: [round(rng.uniform(start_km - 1, end_km), 1) for _ in range(4)] for side in ("down", "up")
        }
    else:
        spec["block_length_m"] = rng.choice([200, 400, 600, 1500])
    return spec | ({"handling_s": rng.choice([0, 45])} if rng.random() < 0.2 else {})


def train(rng, number, kms, start, ends=None, skips=0.15):
    first, last = ends or rng.sample(range(len(kms)), 2)
    way, time, calls = range(first, last + (1 if last > first else -1), 1 if last > first else -1), start, []
    pace = rng.choice([30, 45, 70])
    for i in way:
        time += i != first and round(abs(kms[i] - kms[i - way.step]) * pace) + rng.randint(5, 40)
        call = {"station": f"S{i}"}
        if rng.random() < 0.55:
            if i not in (first, last) and rng.random() < skips:
                continue
            call["pass"] = format_time(time)
        else:
            call |= {"arr": format_time(time)} if i != first else {}
            time += rng.choice([0, 30, 60, 400]) * (i not in (first, last))
            call |= {"dep": format_time(time)} if i != last else {}
        calls.append(call)
    days = {"days": "".join(rng.choice("01") for _ in range(7))} if rng.random() < 0.3 else {}
    return {"number": str(number), "class": rng.choice(["Short", "Long"]), "calls": calls} | days


def document(rng, trains=9, tracks=KINDS_OF_STATION):
    kms = [0]
    for _ in range(rng.randint(2, 6)):
        kms.append(round(kms[-1] + rng.choice([0.3, 0.9, 2.4, 4.5]), 1))
    entries = [{"name": f"S{i}", "km": km, "section": section(rng, km, km + 4)} for i, km in enumerate(kms)]
    around = rng.choice([6 * 3600, 86400 - 1200])
    starts = [around + rng.randint(0, 2400) for _ in range(trains)]
    starts = [start % 86400 if rng.random() < 0.5 else start for start in starts]
    return {
        "format": "rdia",
        "version": 1,
        "name": "random",
        "rules": rng.choice(
            [{}, {"sighting_m": 200, "overlap_m": 180, "setup_s": 12, "release_s": 6, "track_gap_s": 30}]
        ),
        "stations": [
            {"name": each["name"]} | ({"tracks": own} if (own := rng.choice(tracks)) else {}) for each in entries
        ],
        "lines": [{"name": "Main", "section": {}, "stations": entries}],
        "classes": [{"name": "Short", "length_m": 100}, {"name": "Long", "length_m": 650}],
        "timetables": [{"name": "Base", "trains": [train(rng, n, kms, start) for n, start in enumerate(starts)]}],
    }
