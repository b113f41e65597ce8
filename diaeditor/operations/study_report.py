"""A capacity study as a report to hand in."""

from dataclasses import replace
from pathlib import Path

from diaeditor._i18n import later, tr
from diaeditor.formats.tables.xlsx_report import report_workbook
from diaeditor.model import progress
from diaeditor.model.tables import Chart, Summary, Table
from diaeditor.operations.study import tables_of
from diaeditor.report.capacity_words import section_table
from diaeditor.report.compressed_chart import compressed_excerpt
from diaeditor.report.elasticity import delay_chart, elasticity_tables, in_whole_seconds
from diaeditor.report.sentences import Narrator
from diaeditor.report.station_chart import station_chart
from diaeditor.report.study_advice import advice
from diaeditor.report.study_charts import study_charts
from diaeditor.report.study_digests import for_paper
from diaeditor.report.study_summary import summary
from diaeditor.report.study_tables import heading
from diaeditor.report.what_if_tables import ranking
from diaeditor.studies.station_use import station_use
from diaeditor.studies.study import Study

REPORT_ENDINGS = (".pdf", ".xlsx")
# The chapters: the answers, why, and how the timetable bears delay. Any other table follows, and then the working.
_FINDINGS = (
    *("results", "what_if", "sections"),
    *("compressed", "bottlenecks", "classes", "headways", "utilisation", "heat_map"),
    *("buffers", "punctuality", "economic", "tight_buffers", "margins"),
)
_CHARTS_LEFT_OFF_PAPER = ("results", "utilisation")  # they only repeat their tables, without the reasons
_APPENDIX = ("conflicts", "meetings", "assumptions", "worksheet", "disturbances")


def study_report(made: Study, path: Path) -> bytes:
    """The study with its what-if ranking and elasticity, as a file of the kind that `path` ends in."""
    from diaeditor.drawing.style import CLASS_COLOURS
    from diaeditor.printing.study_report import report_pdf

    first_page = summary_of(made)
    with progress.part(0.9):
        tables, charts = _chapters(made)
    progress.stage(later("Laying out the pages"))
    if path.suffix.lower() != ".xlsx":
        charts = {key: chart for key, chart in charts.items() if key not in _CHARTS_LEFT_OFF_PAPER}
        tables |= {key: in_whole_seconds(tables[key]) for key in ("punctuality", "economic", "tight_buffers")}
        return report_pdf(first_page, advice(made), for_paper(made, tables), charts)
    tables["results"] = _beginning_with(
        tables["results"], {"method": tr("Method"), "trains": tr("Trains"), "remark": tr("Remark")}
    )
    tables["what_if"] = _beginning_with(
        tables["what_if"], {"change": tr("Change"), "gain": tr("Gain"), "capacity": tr("Capacity")}
    )
    advised = Table(tr("The figure to quote"), {"text": tr("Description")}, [(text,) for text in advice(made)])
    return report_workbook(heading(made), first_page, {"quote": advised} | tables, charts, CLASS_COLOURS)


def _beginning_with(table: Table, released: dict[str, str]) -> Table:
    """Programs read the workbook, so released columns keep their places and headings. Newer ones follow."""
    columns = released | {key: heading for key, heading in table.columns.items() if key not in released}
    return replace(table, columns=columns, rows=[[record[key] for key in columns] for record in table.records()])


def summary_of(made: Study) -> Summary:
    use = station_use(made)
    return summary(made, station_chart(made, use) if use else compressed_excerpt(made))


def _chapters(made: Study) -> tuple[dict[str, Table], dict[str, Chart]]:
    """The tables in the report's order. A chart that draws none has an empty one."""
    from diaeditor.studies.elasticity import elasticity
    from diaeditor.studies.what_if import ranking_of

    tables = {"sections": section_table(Narrator(made.document, made.index), made.in_line_order)} | tables_of(made)
    charts = study_charts(made, tables)
    with progress.part(0.7, later("Trying each change…")):
        tables["what_if"] = ranking(made, *ranking_of(made))
    with progress.part(0.3):
        elastic = elasticity(made.document, made.index, made.queries, made.stretch)
    tables |= elasticity_tables(made.document, made.index, elastic)
    if elastic.curve:
        charts["economic"] = delay_chart(elastic, tables["economic"])
    tables |= {key: Table(chart.title, {}, ()) for key, chart in charts.items() if key not in tables}
    others = [key for key in tables if key not in _FINDINGS + _APPENDIX]
    return {key: tables[key] for key in (*_FINDINGS, *others, *_APPENDIX) if key in tables}, charts
