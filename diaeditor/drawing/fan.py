"""Rows of text moved apart, each as little as it can be. They keep their order, so their leaders never cross."""

import numpy as np

from diaeditor.model.arrays import Floats


def spread(ys: Floats, heights: Floats, low: float, high: float) -> Floats:
    """The middles, from `low` to `high` and nearest to `ys`, at which rows of these heights do not overlap.

    >>> spread(np.array([10.0, 10.0, 30.0]), np.array([4.0, 4.0, 4.0]), 0, 40).tolist()
    [8.0, 12.0, 30.0]
    """
    steps = np.append(0, np.cumsum((heights[:-1] + heights[1:]) / 2))
    pools: list[tuple[float, int]] = []  # neighbours that collide move as one
    for total in (ys - steps).tolist():
        count = 1
        while pools and pools[-1][0] / pools[-1][1] > total / count:
            before = pools.pop()
            total, count = total + before[0], count + before[1]
        pools.append((total, count))
    level = np.repeat([total / count for total, count in pools], [count for _, count in pools])
    return np.asarray(np.maximum(np.minimum(level, high - steps[-1]), low) + steps, dtype=np.float64)


def fan_out(ys: Floats, heights: Floats, importance: Floats, room: float) -> dict[int, float]:
    """The middle of each row, by its index. If they need more than the `room`, the least important are left out.

    Of equally important rows, that in the densest crowd goes first. The first and the last always stay.
    """
    kept = np.arange(len(ys))
    while len(kept) > 2 and heights[kept].sum() - (heights[kept[0]] + heights[kept[-1]]) / 2 > room:
        elbow_room = ys[kept[2:]] - ys[kept[:-2]]
        kept = np.delete(kept, 1 + np.lexsort((elbow_room, importance[kept[1:-1]]))[0])
    return dict(zip(kept.tolist(), spread(ys[kept], heights[kept], 0, room).tolist(), strict=True)) if len(ys) else {}
