"""The figures of docs/ideas/blocking-time.md."""

import math
from dataclasses import replace
from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QImage

from diaeditor.drawing.grids import GRIDS
from diaeditor.engine.layout import Layout
from diaeditor.engine.occupation import Occupation
from diaeditor.engine.rules import following
from diaeditor.model.classes import TrainClass
from diaeditor.model.document import Document
from diaeditor.model.network import BlockSystem, Section
from diaeditor.model.rules import EUROPEAN_PRESET
from diaeditor.model.train import Train
from diaeditor.model.train_edits import shift
from diaeditor.report.words import duration
from installer.pictures.figure import ACCENT, CENTRE, EDGE, FAINT, RIGHT, WIDTH, Figure, Plot, say
from installer.pictures.scenes import picture
from installer.pictures.small_railway import (
    checked,
    express,
    local,
    railway,
    running_through,
    trains_of,
    with_path,
    with_trains,
)
from installer.pictures.studio import Studio

# Each block is a km long, so its number is the km of its signal. Block 0 has no block before it, and is not shown.
_BLOCKS = range(1, 5)
_EXPLAINED = 3  # the block whose time is taken apart
_SIGNALS = Section(tracks=2, block=BlockSystem.AUTOMATIC, aspects=3, block_length_m=1000)
_NO_GRID = GRIDS["1h"]  # no hour falls in these few minutes


def _line(*classes: TrainClass) -> Document:
    document = railway({"A": 0, "B": _BLOCKS.stop}, _SIGNALS, classes)
    preset = replace(document.rules, setup_s=EUROPEAN_PRESET["setup_s"], release_s=EUROPEAN_PRESET["release_s"])
    return replace(document, rules=preset)


def _train(line: Document, train_class: TrainClass) -> Train:
    return running_through(trains_of(with_path(line, train_class, "8:10", step_s=1))[0])


def _claims(line: Document, train: Train) -> following.Claims:
    return Occupation(Layout(line), train).claims


def _name_blocks(plot: Plot) -> None:
    for block in _BLOCKS:
        name = say(f"Block {block}", f"폐색구간 {block}")
        plot.figure.text(plot.box.left() - 8, plot.at(0, block + 0.5).y(), name, RIGHT, FAINT)


def _part_names() -> list[str]:
    return [
        say("Setting the route", "진로 설정"),
        say("Sighting the signal before", "직전 신호기 확인"),
        say("Approach, through the block before", "접근: 직전 폐색구간 주행"),
        say("Running through the block", "이 폐색구간 주행"),
        say("Clearing: train length and overlap", "진출: 열차 길이와 과주 여유 거리"),
        say("Releasing the block", "폐색 해정"),
    ]


@picture
def idea_blocking_time(_: Studio) -> QImage:
    train_class = replace(express(72), name=say("Train's head", "열차 선두"), length_m=450)
    line = _line(train_class)
    document = with_trains(line, [_train(line, train_class)])
    (train,) = trains_of(document)
    claims, rules = _claims(document, train), document.rules
    start, end = claims.start[_EXPLAINED], claims.end[_EXPLAINED]
    at_signals = claims.enter[_EXPLAINED - 1 : _EXPLAINED + 2]
    moments = [start, start + rules.setup_s, *at_signals, end - rules.release_s, end]

    figure = Figure(500)
    plot = Plot(figure, document, QRectF(96, 40, 650, 260), claims.start[0] - 2, claims.end[-1] + 2, _BLOCKS.start)
    plot.draw(_NO_GRID, stairs=True)
    _name_blocks(plot)
    plot.name(train, 1.66)
    figure.text(plot.box.right(), 20, say("Time →", "시간 →"), RIGHT, FAINT)
    figure.text(plot.box.left() - 8, 20, say("Distance ↓", "거리 ↓"), RIGHT, FAINT)
    figure.outline(QRectF(plot.at(start, _EXPLAINED), plot.at(end, _EXPLAINED + 1)))

    parts_y = plot.box.bottom() + 22
    for moment in moments:
        from_km = _EXPLAINED - 1 if moment == at_signals[0] else _EXPLAINED
        figure.guide(plot.at(moment, from_km), QPointF(plot.x(moment), parts_y - 13))
    for number, (name, (begins, ends)) in enumerate(zip(_part_names(), pairwise(moments), strict=True), 1):
        figure.badge(plot.x((begins + ends) / 2), parts_y, number)
        column, row = divmod(number - 1, 3)
        left, y = EDGE + 12 + column * WIDTH / 2, 420 + 28 * row
        figure.badge(left, y, number)
        figure.text(left + 18, y, name)
        figure.text(left + 322, y, duration(ends - begins), RIGHT, FAINT)
    figure.span(plot.x(start), plot.x(end), parts_y + 22)
    whole = say(f"Blocking time of block {_EXPLAINED}", f"폐색구간 {_EXPLAINED}의 점유 시간")
    figure.text(plot.x((start + end) / 2), parts_y + 44, f"{whole}: {duration(end - start)}", CENTRE, ACCENT)
    return figure.finished()


def _draw_pair(figure: Figure, top: float, line: Document, ahead: TrainClass, behind: TrainClass) -> None:
    first, second = _train(line, ahead), _train(line, behind)
    held, wanted = _claims(line, first), _claims(line, second)
    shift_s = math.ceil(following.shortfall_s(held.end, wanted.start) - 1e-6)
    document = with_trains(line, [first, shift(second, shift_s)])
    checked(document)

    start = first.calls[0].first
    plot = Plot(figure, document, QRectF(96, top, 650, 170), start - 70, start + 480, _BLOCKS.start)
    plot.draw(_NO_GRID, stairs=True)
    _name_blocks(plot)
    if ahead is not behind:
        plot.name_classes()
    for block in _BLOCKS:
        if wanted.start[block] + shift_s - held.end[block] < 1:
            figure.ring(plot.at(held.end[block], block + 0.5))
    first_enters, second_enters = held.enter[_BLOCKS.start], wanted.enter[_BLOCKS.start] + shift_s
    middle = plot.measure(first_enters, second_enters, _BLOCKS.start, -12)
    words = say("Least headway", "최소 운전시격")
    figure.text(middle.x(), middle.y() - 15, f"{words}: {duration(second_enters - first_enters)}", CENTRE, ACCENT)


@picture
def idea_least_headway(_: Studio) -> QImage:
    fast, slow = express(90), local()
    line, figure = _line(fast, slow), Figure(548)
    figure.title(20, say("Two like trains", "속도가 같은 두 열차"), say("touch in every block", "모든 구간에서 맞닿음"))
    _draw_pair(figure, 78, line, fast, fast)
    remark = say("touches only in the last block", "마지막 구간에서만 맞닿음")
    figure.title(286, say("A fast train behind a slow one", "느린 열차 뒤의 빠른 열차"), remark)
    _draw_pair(figure, 344, line, slow, fast)
    return figure.finished()
