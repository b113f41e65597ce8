import pytest

from diaeditor import capacity, check, load, save
from diaeditor.cli import main
from diaeditor.model.clock import format_time
from tests.builders import build, found, line, sample, train

CAB = {"tracks": 2, "block": "cab", "block_length_m": 1500}
MOVING = {"tracks": 2, "block": "moving"}
SPEED = 300 / 3.6


def two_trains(section, gap_s, run_s=360, **more):
    trains = [
        train(
            str(n),
            ", ".join(f"{name} ~{format_time(21600 + start + i * run_s)}" for i, name in enumerate("ABCD")),
        )
        for n, start in ((1, 0), (3, gap_s))
    ]
    lines = [line(section=section, A=0, B=30, C=60, D=90)]
    return build(*trains, lines=lines, classes=[{"name": "T", "length_m": 400} | more])


@pytest.mark.parametrize(
    ("section", "more", "headway_s"),
    [
        # The block itself, four steps down to 0 and a buffer; then sighting, the train and the overlap.
        (CAB, {}, (6 * 1500 + 600 + 400 + 50) / SPEED),
        (CAB | {"buffer_blocks": 0}, {}, (5 * 1500 + 1050) / SPEED),
        (CAB | {"speed_steps_kmh": [300, 200]}, {}, (4 * 1500 + 1050) / SPEED),
        (CAB, {"run_s": 720}, (3 * 1500 + 1050) / (SPEED / 2)),  # at 150 km/h one step is left
        (MOVING, {}, (SPEED**2 / (2 * 0.5) + 50 + 400) / SPEED),
        (MOVING, {"braking_m_s2": 1}, (SPEED**2 / (2 * 1) + 50 + 400) / SPEED),
    ],
)
def test_headway_at_constant_speed(section, more, headway_s):
    assert found(two_trains(section, int(headway_s) + 2, **more)) == []
    assert found(two_trains(section, int(headway_s) - 1, **more))[0][1:3] == ("1", "3")
    stretch = capacity(two_trains(section, 900, **more))["sections"][0]
    assert stretch["mean_headway_s"] == pytest.approx(headway_s, abs=1.3)


def test_the_high_speed_sample_is_clean_and_says_what_it_assumes():
    result = check(sample("high-speed"))
    assert (result["conflicts"], result["uncertain"]) == ([], [])
    assert any("300, 270, 230, 170" in text for text in result["assumed"])


@pytest.mark.parametrize(("section", "headway_s"), [(CAB, 135), (MOVING, 90)])
@pytest.mark.parametrize("command", [["generate", "parallel"], ["fill"]])
def test_generated_trains_keep_these_systems(section, headway_s, command, tmp_path):
    lines, classes = [line(section=section, A=0, B=30, C=60)], [{"name": "T", "length_m": 400, "speed_kmh": 300}]
    save(build(lines=lines, classes=classes), tmp_path / "a.rdia")
    files = [str(tmp_path / name) for name in ("a.rdia", "b.rdia")]
    assert main([*command, *files, "--class", "T", "--hours", "6-7", "--direction", "down"]) == 0
    result = check(load(files[1]))
    assert result["conflicts"] == []
    assert result["trains"] >= 3600 // headway_s  # the headways above, up to the 15-second step
