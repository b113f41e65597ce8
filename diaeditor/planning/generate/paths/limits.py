"""How long a new path may stand, and how much time it may lose in all. Source: docs/reference/paths.md, "Limits"."""

from typing import NamedTuple

from diaeditor.model.clock import HOUR
from diaeditor.planning.generate.course import Course
from diaeditor.planning.generate.request import Request
from diaeditor.planning.operable import PASSENGER_STAND_S

LOSS_WITHOUT_LIMITS_S = 12 * HOUR  # the search has to end somewhere
_FREIGHT_ALLOWANCE_S = HOUR
_SHARE_OF_THE_JOURNEY = 0.2


class Limits(NamedTuple):
    stand_s: int  # at one station
    loss_s: int  # over the whole journey, against its standard time


def limits_of(request: Request, course: Course) -> Limits:
    """A limit at each station alone would let a train stand that long at every one."""
    stand_s = request.longest_stand_s(course.standard.train_class)
    if stand_s is not None:
        allowance_s = max(stand_s, PASSENGER_STAND_S)
    elif request.passenger_stand_s is not None:
        allowance_s = max(request.passenger_stand_s, _FREIGHT_ALLOWANCE_S)
    else:
        allowance_s = LOSS_WITHOUT_LIMITS_S
    loss_s = min(allowance_s + round(_SHARE_OF_THE_JOURNEY * course.journey_s), LOSS_WITHOUT_LIMITS_S)
    return Limits(loss_s if stand_s is None else stand_s, loss_s)
