"""Takes the values that spreadsheets and data frames give, where they have only one meaning.

numpy and pandas are never imported: their values are known by the names of their classes.
"""

from collections.abc import Mapping
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from math import isnan
from typing import Any

from ifcxml.properties.kinds import MOST_LEVELS
from ifcxml.schema.datatypes import BOOLEAN, INTEGER, LOGICAL, REAL, STRING, DataType
from ifcxml.schema.declarations import Release
from ifcxml.values import UNKNOWN, TypedValue

_TRUTH_VALUES = {"TRUE": True, "FALSE": False, "UNKNOWN": UNKNOWN}
# A datetime is also a date, so it comes first.
_TEMPORAL_TYPES = {
    datetime: "IfcDateTime",
    date: "IfcDate",
    time: "IfcTime",
    timedelta: "IfcDuration",
}
_MOST_DIGITS = 300  # of a Decimal that is spelt out
_LARGEST_EXACT = 2**53  # a larger float stands for several whole numbers


def is_blank(cell: object) -> bool:
    """Whether the cell is a data frame's mark for no value, such as NaN."""
    return cell is not None and from_cell(cell) is None


def from_cell(cell: object, depth: int = 0) -> object:
    """The cell in Python's own types, with `None` for NaN, NA and NaT; also in lists and dicts."""
    if isinstance(cell, TypedValue) or depth > MOST_LEVELS + 2:
        return cell
    package = type(cell).__module__.partition(".")[0]
    if package == "pandas" and type(cell).__name__ in ("NAType", "NaTType"):
        return None
    if package == "numpy":
        cell = _from_numpy(cell)
    if isinstance(cell, Mapping):
        return {name: from_cell(each, depth + 1) for name, each in cell.items()}
    if isinstance(cell, list | tuple):
        return [from_cell(each, depth + 1) for each in cell]
    if (isinstance(cell, float) and isnan(cell)) or (isinstance(cell, Decimal) and cell.is_nan()):
        return None
    return cell


def _from_numpy(cell: Any) -> object:
    kind = getattr(getattr(cell, "dtype", None), "kind", None)
    if kind is None:
        return cell
    if cell.ndim:
        return list(cell)
    if kind == "f":
        return float(str(cell))  # the float32 0.1 means 0.1, not 0.10000000149
    value = cell.item()
    if kind in "Mm" and isinstance(value, int):  # Python has no nanoseconds, months or years
        if not cell.dtype.name.endswith("s]"):
            return str(cell)
        return cell.astype(f"{kind}8[us]").item()
    return value


def temporal_type(value: object) -> str | None:
    """The name of the type for a date, a time or a duration; `None` for any other value."""
    return next((name for cls, name in _TEMPORAL_TYPES.items() if isinstance(value, cls)), None)


def as_type(value: object, type_: DataType) -> object:
    """The value in the form that the type takes; as it is, if it has no one meaning there."""
    if isinstance(value, TypedValue | bool):
        return value
    underlying = type_.underlying
    if isinstance(value, date | time | timedelta):
        converted = _temporal(value, type_)
    elif isinstance(value, int | float | Decimal):
        converted = _number(value, type_)
    elif isinstance(value, str) and underlying in (BOOLEAN, LOGICAL):
        converted = _TRUTH_VALUES.get(value.strip().upper())
    else:
        converted = None
    return value if converted is None else converted


def as_calendar_date(value: object, release: Release) -> object:
    """A date as the entity that IFC2X3's properties refer to; any other value as it is."""
    day, type_ = _day(value), release.entities.get("IfcCalendarDate")
    if day is None or type_ is None:
        return value
    return type_.cls(DayComponent=day.day, MonthComponent=day.month, YearComponent=day.year)


def _number(value: float | Decimal, type_: DataType) -> object:
    underlying = type_.underlying
    if underlying is REAL:
        return float(value) if isinstance(value, Decimal) else value
    exact = Decimal(repr(value)) if isinstance(value, float) else Decimal(value)
    if not exact.is_finite() or abs(exact.adjusted()) > _MOST_DIGITS:
        return None
    if isinstance(value, float) and abs(value) > _LARGEST_EXACT:
        return None
    is_whole = exact == int(exact)
    if underlying is INTEGER and is_whole:
        return int(exact)
    if underlying in (BOOLEAN, LOGICAL) and exact in (0, 1):
        return exact == 1
    # For a date, a number may be a year or a spreadsheet's count of days.
    if underlying is STRING and type_.name not in _TEMPORAL_TYPES.values():
        return str(int(exact)) if is_whole else f"{exact:f}"
    return None


def _temporal(value: date | time | timedelta, type_: DataType) -> object:
    if type_.name == "IfcTimeStamp":
        if isinstance(value, datetime) and value.tzinfo and not value.microsecond:
            return int(value.timestamp())
        return None
    if type_.underlying is not STRING:
        return None
    if type_.name != "IfcDateTime":
        value = _day(value) or value
    elif isinstance(value, date) and not isinstance(value, datetime):
        value = datetime.combine(value, time())
    if type_.name in _TEMPORAL_TYPES.values() and type_.name != temporal_type(value):
        return None
    return _duration(value) if isinstance(value, timedelta) else value.isoformat()


def _day(value: object) -> date | None:
    """The date of a value that has no time of day. Spreadsheets give a date as its midnight."""
    if isinstance(value, datetime):
        return value.date() if value.time() == time() else None
    return value if isinstance(value, date) else None


def _duration(value: timedelta) -> str:
    """As ISO 8601 writes it, such as P2DT4H."""
    sign = "-" if value < timedelta() else ""
    value = abs(value)
    minutes, whole_seconds = divmod(value.seconds, 60)
    hours, minutes = divmod(minutes, 60)
    seconds = f"{whole_seconds}.{value.microseconds:06}".rstrip("0").rstrip(".")
    amounts = {"H": str(hours), "M": str(minutes), "S": seconds}
    clock = "".join(amount + unit for unit, amount in amounts.items() if amount != "0")
    days = f"{value.days}D" if value.days or not clock else ""
    return f"{sign}P{days}T{clock}" if clock else f"{sign}P{days}"
