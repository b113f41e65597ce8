"""The kinds of file that open, as the file dialog and the start page name them."""

from diaeditor._i18n import later, tr

_ENDINGS = {
    "diaeditor": (".rdia",),
    later("Timetables in Excel or CSV"): (".xlsx", ".xls", ".csv", ".tsv", ".txt", ".gz"),
    "OuDia, OuDiaSecond": (".oud", ".oud2"),
    "qETRC, ETRC": (".pyetgr", ".json", ".trc"),
    "GTFS": (".zip",),
    "railML": (".railml", ".xml"),
}


def opened_kinds() -> dict[str, tuple[str, ...]]:
    return {tr(name): endings for name, endings in _ENDINGS.items()}


def name_filters() -> list[str]:
    """For a file dialog: all of them together, each by itself, and any file."""
    kinds = opened_kinds()
    together = tuple(ending for endings in kinds.values() for ending in endings)
    filters = {tr("Diagrams and timetables"): together, **kinds, tr("All files"): ("",)}
    return [f"{name} ({' '.join(f'*{ending}' for ending in endings)})" for name, endings in filters.items()]
