import copy
import errno
import json
import os
import unicodedata
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from random import Random

import jsonschema
import pytest

from diaeditor import InputError, capacity, check, load, save
from diaeditor._paths import RESOURCES, SAMPLES
from diaeditor.formats.rdia.read import read_rdia
from diaeditor.formats.rdia.write import write_rdia
from diaeditor.model.train_edits import replace_trains
from tests.builders import CASES, case

EVERY_KEY = Path(__file__).with_name("every-key.rdia")
EVERY_FEATURE = EVERY_KEY.with_stem("every-feature")  # these are as released versions saved them: never edit one
KNOWN_RAILWAY = EVERY_KEY.with_stem("known-railway")
SHEETS_AND_PLACES = EVERY_KEY.with_stem("sheets-and-places")
TEXT = EVERY_KEY.read_text(encoding="utf-8")
COMPATIBILITY = [EVERY_FEATURE, KNOWN_RAILWAY, SHEETS_AND_PLACES]
FILES = [EVERY_KEY, *COMPATIBILITY, *sorted(CASES.glob("*.rdia")), *sorted(SAMPLES.glob("*.rdia"))]
SCHEMA = jsonschema.Draft202012Validator(json.loads((RESOURCES / "rdia.schema.json").read_text(encoding="utf-8")))


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_a_file_fits_the_schema_and_saves_as_it_was(path, tmp_path):
    SCHEMA.validate(json.loads(path.read_bytes()))
    save(load(path), tmp_path / "again.rdia")
    assert (tmp_path / "again.rdia").read_bytes() == path.read_bytes()


def test_the_compatibility_files_use_every_key_of_the_schema():
    named = {name for holder, key in places(SCHEMA.schema) if key == "properties" for name in holder[key]}
    assert named <= {key for _, key in places([json.loads(each.read_bytes()) for each in COMPATIBILITY])}


def test_the_first_timetable_with_trains_is_meant():
    assert check(load(EVERY_KEY))["timetable"] == "평일"
    with pytest.raises(InputError, match="there are: 빈 시각표, 평일"):
        check(load(EVERY_KEY), timetable="휴일")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp949"])
def test_as_notepad_saves_it(encoding, tmp_path):
    (path := tmp_path / "a.rdia").write_bytes(TEXT.replace("\n", "\r\n").encode(encoding))
    assert write_rdia(load(path)) == TEXT


def test_decomposed_hangul_is_the_same_name():
    assert check(read_rdia(unicodedata.normalize("NFD", TEXT)))["timetable"] == "평일"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 2', "version: the file is version 2, and this diaeditor reads up to 1"),
        ('"rdia"', '"other"', "not a diaeditor file"),
        ('"km": 12', '"km": "x"', r"lines\[0\].stations\[2\].km: must be a number"),
        ('"km": 12', '"km": NaN', "must be a number"),
        ('"km": 12', '"km": 3', "km 3 is out of order after km 6"),
        ('"km": 12', '"km": 12, "km": 13', 'the key "km" stands twice'),
        ('"km": 12}', '"km": 12', r"line \d+, column \d+: is not valid JSON"),
        ('"06:10:00"', '"6h10"', r'trains\[1\] \("1"\).calls\[1\].pass: "6h10" is not a time'),
        ('"06:10:00"', '"05:10:00"', "05:10:00 at 가 is earlier than 06:00:00"),
        ('"station": "Off the lines"', '"station": "라"', '"라" is not listed under "stations"'),
        ('"station": "나1"', '"station": "나"', 'several stations are named "나"'),
        ('"class": "화물"', '"class": "KTX"', '"KTX" is not listed under "classes"'),
        ('"track": "1"', '"track": "9"', 'track: "9" is not one of: 1, 2'),
        ('"1111100"', '"weekdays"', "seven digits"),
        ('"automatic"', '"magic"', "block: .* is not one of: automatic"),
        ('"from": "first"', '"from": "1"', "one train, but 2 match"),
        ('"pass": "06:10:00"', '"pass": "06:10:00", "arr": "06:10:00"', "a call needs"),
        ('"Illustrative."', '"\\ud800"', "not valid JSON"),
    ],
)
def test_bad_input_names_the_file_the_key_and_the_cause(old, new, message, tmp_path):
    (path := tmp_path / "bad.rdia").write_text(TEXT.replace(old, new, 1), encoding="utf-8")
    with pytest.raises(InputError, match=f"bad.rdia: .*{message}"):
        load(path)


def places(value):
    for key, item in value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ():
        yield value, key
        yield from places(item)


def test_any_damage_ends_in_a_result_or_a_clear_error():
    rng, whole, opened = Random(1), json.loads(EVERY_FEATURE.read_bytes()), 0
    for _ in range(1500):
        damaged = copy.deepcopy(whole)
        holder, key = rng.choice(list(places(damaged)))
        holder[key] = rng.choice([None, 0, -1, 1e99, 2.5, "", "가", "00:00", [], {}, [[]], [{}], True])
        with suppress(InputError):
            document = read_rdia(json.dumps(damaged))
            check(document), capacity(document)
            assert read_rdia(write_rdia(document)) == document
            opened += 1
    assert 100 < opened < 1400


def test_linked_trains_keep_their_link_when_their_numbers_clash():
    document = case("dongdaegu")
    feeder, onward = document.timetables[0].trains
    edited = document.with_timetable(0, replace_trains(document.timetables[0], [replace(onward, number=feeder.number)]))
    (connection,) = read_rdia(write_rdia(edited)).timetables[0].connections
    assert (connection.feeder, connection.onward) == (1, 2)


def test_a_full_disk_leaves_the_old_file_and_no_litter(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    (path := tmp_path / "a.rdia").write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match=r"a\.rdia: cannot be written: No space left"):
        save(case("net"), path)
    assert [(each.name, each.read_bytes()) for each in tmp_path.iterdir()] == [("a.rdia", b"old")]
