"""Values as a user gives them: typed on the command line, or passed from Python. An error names the option."""

from collections.abc import Collection, Sequence

from diaeditor._i18n import tr
from diaeditor.formats.tables.cells import number_within
from diaeditor.model.clock import DAY
from diaeditor.model.errors import InputError

Amount = str | float  # a number, or its text


def number(option: str, value: Amount, low: float, high: float, whole: bool = False) -> float:
    try:
        return number_within(str(value), low, high, whole)
    except InputError as error:
        raise error.within(option) from None


def seconds(option: str, value: Amount, unit_s: int = 1, least_s: int = 0) -> int:
    """A time of up to a day, given in seconds or, with a `unit_s` of 60, in minutes."""
    least = float(f"{least_s / unit_s:.2g}") if least_s % unit_s else least_s // unit_s
    return round(unit_s * number(option, value, least, DAY // unit_s))


def refuse_unknown(value: object, choices: Collection[str]) -> None:
    """None is no choice, and is let through."""
    if value is not None and value not in list(choices):
        raise InputError(tr("{value} is not one of: {choices}", value=value, choices=", ".join(choices)))


def not_together(one: str, other: str) -> InputError:
    return InputError(tr("{one} and {other} cannot be given together", one=one, other=other))


def parts_of(option: str, value: object, form: str) -> list[str]:
    """The parts of a value that has several, such as a blockage. `form` names them, with commas between."""
    if isinstance(value, str) or not isinstance(value, Sequence) or len(value) != len(form.split(",")):
        raise InputError(tr("must be ({form}), not {value}", form=form, value=repr(value))).within(option)
    return [str(part) for part in value]
