"""qETRC's `period_hours`: a diagram may repeat after some other time than a day. Ours repeat after a week."""

from dataclasses import replace

from diaeditor.model.clock import DAY, HOUR
from diaeditor.model.document import Note
from diaeditor.model.encodings import Days
from diaeditor.model.train import Train

_WEEK = 7


def in_week(trains: list[Train], hours: float) -> tuple[list[Train], list[Note]]:
    """The period is laid out from Monday, as many whole times as a week has room for."""
    period_s = round(hours * HOUR)
    if period_s == DAY:
        return trains, []
    trains = [_unwrapped(train, period_s) for train in trains]
    days, rest = divmod(period_s, DAY)
    if rest or days > _WEEK:
        return trains, [Note("period_ignored", {"hours": f"{hours:g}"})]
    return [_on_its_days(train, days) for train in trains], [Note("period_in_week", {"days": days})]


def _unwrapped(train: Train, period_s: int) -> Train:
    """The file's clock starts again at the end of the period."""
    latest = 0

    def onward(time: int | None) -> int | None:
        nonlocal latest
        if time is None:
            return None
        latest = time + max(0, round((latest - time) / period_s)) * period_s
        return latest

    return replace(
        train, calls=tuple(call._replace(arr=onward(call.arr), dep=onward(call.dep)) for call in train.calls)
    )


def _on_its_days(train: Train, period_days: int) -> Train:
    day = min((time for call in train.calls for time in (call.arr, call.dep) if time is not None), default=0) // DAY
    weekdays = range(day % period_days, _WEEK - _WEEK % period_days, period_days)
    return replace(train, calls=tuple(call.shifted(-day * DAY) for call in train.calls), days=Days.of(weekdays))
