"""Which timetable goes on paper, and on what paper."""

from typing import NamedTuple

from diaeditor.model.print_settings import PAPERS_MM, ROLL
from diaeditor.report.paper_timetables import Wanted

TABLE_PAPERS = tuple(name for name in PAPERS_MM if name != ROLL)


class TableSetup(NamedTuple):
    wanted: Wanted
    paper: str = "A4"
    landscape: bool = False

    @property
    def size_mm(self) -> tuple[float, float]:
        long, short = PAPERS_MM[self.paper]
        return (long, short) if self.landscape else (short, long)
