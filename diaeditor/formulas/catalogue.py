"""All calculators by name."""

from collections.abc import Mapping

from diaeditor._i18n import tr
from diaeditor.formulas import capacity_calculators, design_calculators
from diaeditor.formulas.calculator import Calculator
from diaeditor.model.errors import InputError
from diaeditor.model.tables import Table

CALCULATORS = {each.name: each for each in (*capacity_calculators.CALCULATORS, *design_calculators.CALCULATORS)}


def calculator(name: str) -> Calculator:
    if name not in CALCULATORS:
        raise InputError(tr("{value} is not one of: {choices}", value=name, choices=", ".join(CALCULATORS)))
    return CALCULATORS[name]


def calculated(name: str, given: Mapping[str, object]) -> Table:
    rows = [(step.key, tr(step.title), step.value) for step in calculator(name).steps(given)]
    return Table(tr(CALCULATORS[name].title), {"key": "", "item": tr("Item"), "value": tr("Value")}, rows)
