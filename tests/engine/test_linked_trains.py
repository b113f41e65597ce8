import json
from random import Random

import pytest

from diaeditor.engine.check.checker import Checker
from diaeditor.engine.check.link_conflicts import missed_turnarounds
from diaeditor.engine.rules.kinds import ConflictKind
from diaeditor.engine.rules.shared_visits import track_holds
from diaeditor.formats.rdia.read import read_rdia
from diaeditor.model.train_edits import delete_trains, replace_trains, shift
from diaeditor.planning.edit import linking
from tests.engine import random_railway


@pytest.mark.parametrize("seed", range(12))
def test_links_that_are_rechecked_by_groups_give_what_the_whole_timetable_gives(seed):
    rng = Random(seed)
    document = read_rdia(json.dumps(random_railway.with_every_rule(rng, 14)))
    timetable, checker = document.timetables[0], Checker(document)
    timetable = linking.link_in_turn(document, timetable, timetable.by_key.keys())
    assert timetable.turnarounds
    for _ in range(8):
        verdict = checker.check(timetable)
        assert checker._linked.holds == track_holds(document, timetable)
        missed = {each for each in verdict.conflicts + verdict.uncertain if each.kind is ConflictKind.TURNAROUND}
        assert missed == set(missed_turnarounds(timetable, checker.occupations))
        train = rng.choice(timetable.trains)
        moved = replace_trains(timetable, [shift(train, rng.randint(-3000, 3000))])
        unlinked = linking.unlink(timetable, {train.key})
        timetable = rng.choice([moved, moved, unlinked, delete_trains(timetable, {train.key})])
