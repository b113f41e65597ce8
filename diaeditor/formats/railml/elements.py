"""Finds elements by their local names, since the namespace changes with the version."""

from xml.etree.ElementTree import Element

from diaeditor.formats.tables.cells import number_cell


def descendants(element: Element, name: str) -> list[Element]:
    return element.findall(f".//{{*}}{name}")


def in_sequence(elements: list[Element]) -> list[Element]:
    return sorted(elements, key=lambda each: number_cell(each.get("sequence", "0")))


def is_cancelled(element: Element) -> bool:
    return element.get("cancellation", "").strip() in ("true", "1")
