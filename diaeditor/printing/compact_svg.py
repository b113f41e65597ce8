"""Makes Qt's SVG smaller. Most of it is the outlines of letters, which are written in full wherever they stand."""

import re

_EMPTY_GROUP = re.compile(r"<g [^>]*>\s*</g>\s*")
_GROUP_FONT = re.compile(r"(<g [^>]*?)\s+font-family=[^>]*>")  # each text names its own
_OUTLINE = re.compile(r'<path vector-effect="none" fill-rule="nonzero" d="(M[^"]*)"/>')
_COMMAND = re.compile(r"([MLCZ])([^MLCZ]*)")
_STEPS = 10  # in a painter unit: outlines are kept to 0.005 mm


def compacted(svg: bytes) -> bytes:
    """An outline that recurs, such as a train's number or a station's name, is defined once."""
    ids: dict[str, str] = {}

    def use(match: re.Match[str]) -> str:
        (x, y), outline = _from_its_start(match[1])
        name = ids.setdefault(outline, f"o{len(ids)}")
        return f'<use xlink:href="#{name}" x="{x:g}" y="{y:g}"/>'

    text = _GROUP_FONT.sub(r"\1>", _EMPTY_GROUP.sub("", svg.decode("utf-8")))
    text = _OUTLINE.sub(use, text)
    outlines = "".join(f'<path id="{name}" fill-rule="nonzero" d="{outline}"/>\n' for outline, name in ids.items())
    return text.replace("</defs>", f"{outlines}</defs>", 1).encode("utf-8")


def _from_its_start(path: str) -> tuple[tuple[float, float], str]:
    """Where a path starts, and the path in steps from there.

    >>> _from_its_start("M10,20 L12.52,20 C13,21 14,19 15,20 Z M11,21 L11,22 ")
    ((10.0, 20.0), 'm0 0l2.5 0c0.5 1 1.5-1 2.5 0zm1 1l0 1')
    """
    commands = [
        (letter, [complex(*map(float, pair.split(","))) for pair in pairs.split()])
        for letter, pairs in _COMMAND.findall(path)
    ]
    start = commands[0][1][0]
    pen = contour_start = 0j
    steps = []
    for letter, given in commands:
        points = [_on_grid(point - start) for point in given]  # before the differences, so that errors do not add up
        offsets = (point - pen for point in points)
        steps.append(letter.lower() + " ".join(f"{each.real / _STEPS:g} {each.imag / _STEPS:g}" for each in offsets))
        pen = points[-1] if points else contour_start
        if letter == "M":
            contour_start = pen
    return (start.real, start.imag), "".join(steps).replace(" -", "-")


def _on_grid(point: complex) -> complex:
    return complex(round(point.real * _STEPS), round(point.imag * _STEPS))
