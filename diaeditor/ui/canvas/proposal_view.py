"""Takes the view to a generator's proposal, and back again if that is given up."""

from collections.abc import Callable, Sequence

from diaeditor.drawing.frame import Frame
from diaeditor.model.clock import DAY, HOUR
from diaeditor.model.train import Train
from diaeditor.planning.generate.kinds import GeneratorKind
from diaeditor.planning.generate.request import Proposal, Request
from diaeditor.ui.canvas.tool import Pointer, Tool
from diaeditor.ui.canvas.view import Canvas

_CYCLES_IN_VIEW = 3
_LEAST_SPAN_S = HOUR
_MARGIN = 0.15  # of a path's journey, on either side


class ProposalView:
    def __init__(self, canvas: Canvas) -> None:
        self._canvas = canvas
        self._before: tuple[Frame, object] | None = None  # with the geometry that its heights are of
        self._zoomed_for: GeneratorKind | None = None

    def remember(self) -> None:
        self._before, self._zoomed_for = (self._canvas.frame, self._canvas.session.axis.geometry), None

    def restore(self) -> None:
        if self._before:
            frame, geometry = self._before
            same_line = geometry is self._canvas.session.axis.geometry
            self._canvas.overlay.focus = None
            self._canvas.show_range((frame.time, frame.end_time), (frame.y, frame.end_y) if same_line else None)

    def forget(self) -> None:
        self._before = None

    def show(self, request: Request, proposal: Proposal) -> None:
        """It zooms once for each generator. After that the view moves only to trains that are not in it."""
        is_first, self._zoomed_for = self._zoomed_for != proposal.kind, proposal.kind
        if not is_first and self._is_in_view(proposal):
            return
        start, end = _times_of(proposal.trains)
        if proposal.kind == GeneratorKind.PATH:
            self._centre((start + end) / 2, max((end - start) * (1 + 2 * _MARGIN), _LEAST_SPAN_S), request)
        elif proposal.cycle_s:
            self._show_cycles(request, proposal, start, end)
        else:  # a fill, whose first preview has only its earliest trains
            start, end = request.hours[0], max(end, request.hours[1])
            if end - start < DAY:
                self._centre((start + end) / 2, max(end - start, _LEAST_SPAN_S), request)

    def _show_cycles(self, request: Request, proposal: Proposal, start: int, end: int) -> None:
        """With room for a whole journey, and as near to where the user was looking as the new trains are."""
        journey_s = max(train.calls[-1].first - train.calls[0].last for train in proposal.cycle)
        # The first cycle of a search may be several times as long as the last.
        cycle_s = proposal.cycle_s if request.interval_s else min(proposal.cycle_s, HOUR)
        span_s = max(_CYCLES_IN_VIEW * cycle_s, journey_s + cycle_s, _LEAST_SPAN_S)
        frame, middle = self._canvas.frame, (start + end) / 2
        if span_s < end - start:
            looking_at = (frame.time + frame.end_time) / 2
            nearest = min((train.calls[0].last for train in proposal.trains), key=lambda time: abs(time - looking_at))
            middle = min(max(nearest, start + span_s / 2), end - span_s / 2)
        self._centre(middle, min(span_s, DAY), request)

    def _centre(self, time: float, span_s: float, request: Request) -> None:
        ys = self._canvas.session.axis.way_y[list(request.ways)]
        top, bottom = float(ys.min()), float(ys.max())
        margin, time = (bottom - top) / 40, time % DAY
        self._canvas.picture.clear()  # or the old trains would show, stretched, until the new are drawn
        self._canvas.show_range(
            (time - span_s / 2, time + span_s / 2), (top - margin, bottom + margin) if margin else None
        )

    def _is_in_view(self, proposal: Proposal) -> bool:
        """All of a path, or something of any other proposal."""
        frame = self._canvas.frame
        runs = [
            (train.calls[0].first + shift, train.calls[-1].last + shift)
            for train in proposal.trains
            for shift in (-DAY, 0, DAY)
        ]
        if proposal.kind == GeneratorKind.PATH:
            return any(frame.time <= start and end <= frame.end_time for start, end in runs)
        return any(start < frame.end_time and frame.time < end for start, end in runs)


def _times_of(trains: Sequence[Train]) -> tuple[int, int]:
    return min(train.calls[0].first for train in trains), max(train.calls[-1].last for train in trains)


class PickTool(Tool):
    """Pans as no tool does, and tells which of the timetable's trains is clicked."""

    def __init__(self, picked: Callable[[Train], None]) -> None:
        self._picked = picked

    def click_on_nothing(self, pointer: Pointer) -> None:
        if shape := pointer.shape():
            self._picked(shape.train)
