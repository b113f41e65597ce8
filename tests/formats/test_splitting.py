"""Text that is split by columns gives the cells that the `csv` module gives row by row."""

import random

import pytest

from diaeditor.formats.tables import splitting
from diaeditor.formats.tables.table import sheets_of

PLAIN = ["", "", " ", "7", "06:05:00", "'007", "서울", " 서울 ", "Dongdaemun History", "Dongdaemun Hist", '"a"', 'a"b']
AWKWARD = ['"a,b"', '"two\nlines"', '"a""b"', "x" * 200, "a\0"]


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("cells", [PLAIN, PLAIN * 20 + AWKWARD], ids=["plain", "awkward"])
def test_both_ways_give_the_same_rows(monkeypatch, ending, cells):
    monkeypatch.setattr(splitting, "_CHUNK", 50)
    for seed in range(20):
        chance = random.Random(seed)
        lines = [",".join(chance.choices(cells, k=chance.randrange(5))) + "," * (seed % 3) for _ in range(30)]
        sheet = sheets_of(ending.join(["a title of some length" * 20, "a,b,c,d", *lines]).encode("utf-8"))[0]
        by_rows = sheet._replace(split=None).cells_below(2, 4)
        assert list(sheet.cells_below(2, 4)) == list(by_rows)
        assert cells is not PLAIN or ending == "\r" or sheet.split(2, 4) is not None
