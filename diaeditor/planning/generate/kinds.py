"""Which generators there are. The menus name them before any is loaded."""

from enum import StrEnum


class GeneratorKind(StrEnum):
    NET = "net"  # 넷 다이어: one train each way per period, on single track
    PARALLEL = "parallel"  # 평행 다이어: all classes at one speed
    PATTERN = "pattern"  # 규격 다이어: a repeating mix, with overtakes
    PATH = "path"  # one more train
    FILL = "fill"  # as many more as fit
