"""Single track: a train claims a link against the other direction from its departure until it is handed over.

That is the handling time (폐색 취급 시분) after it arrives, under any block system.
Source: docs/reference/rules.md, "Single track".

A train that arrives at 600 s keeps an opposing train out until 660 s, so one that leaves at 640 s is 20 s short:

>>> from diaeditor.engine.rules.example import A_TO_B, railway
>>> layout = railway(tracks=1)
>>> float(handed_over(layout, A_TO_B, 600)), float(shortfall_s(layout, A_TO_B, 600, 640))
(660.0, 20.0)
"""

from typing import Any, overload

import numpy as np

from diaeditor.engine.layout import Layout, once_per_layout
from diaeditor.model.arrays import Floats, Ints


@once_per_layout
def _handling_times_s(layout: Layout) -> Floats:
    """By way: the section's own, or else the rules' for its block system."""
    by_way = [
        layout.rules.handling_for(section.block) if section.handling_s is None else section.handling_s
        for section in layout.sections
    ]
    return np.array([*by_way, 0.0])


@overload
def handover_s(layout: Layout, way: int) -> float: ...
@overload
def handover_s(layout: Layout, way: Ints) -> Floats: ...
def handover_s(layout: Layout, way: Any) -> Any:
    """From one train's arrival off a single track until an opposing train may enter it."""
    return _handling_times_s(layout)[way]


@overload
def handed_over(layout: Layout, way: int, arrival: float) -> float: ...
@overload
def handed_over(layout: Layout, way: int | Ints, arrival: Floats) -> Floats: ...
def handed_over(layout: Layout, way: Any, arrival: Any) -> Any:
    """When an opposing train may enter the single track that a train leaves at `arrival`."""
    return arrival + _handling_times_s(layout)[way]


@overload
def shortfall_s(layout: Layout, way: int, first_arrives: float, second_departs: float) -> float: ...
@overload
def shortfall_s(layout: Layout, way: int | Ints, first_arrives: Floats, second_departs: float | Floats) -> Floats: ...
def shortfall_s(layout: Layout, way: Any, first_arrives: Any, second_departs: Any) -> Any:
    """How much later the second of two opposing trains must leave; negative where there is time to spare."""
    return handed_over(layout, way, first_arrives) - second_departs


def handling_is_the_block_systems(layout: Layout, way: int) -> bool:
    """Whether neither the section nor the document gives a handling time, so that it follows from the block system."""
    return layout.sections[way].handling_s is None and layout.rules.handling_s is None
