"""Dates and times: entities and seconds in IFC2X3, and ISO 8601 text from IFC4 on."""

import re

from ifcxml.migration.common import single_value, texts_of, uses_of
from ifcxml.migration.records import Record, Typed, records_in
from ifcxml.migration.schema_map import Run, converts
from ifcxml.properties.units import SiConverter
from ifcxml.schema.datatypes import DataType

ENTITIES = "IfcCalendarDate IfcCoordinatedUniversalTimeOffset IfcDateAndTime IfcLocalTime"

_TEXT_TYPES = {
    "IfcCalendarDate": "IfcDate",
    "IfcLocalTime": "IfcTime",
    "IfcDateAndTime": "IfcDateTime",
}
_MOMENT = re.compile(
    r"(?:(\d{4})-(\d\d)-(\d\d))?T?(?:(\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?)?(Z|([+-])(\d\d):?(\d\d))?"
)
_NUMBER = r"(\d+(?:\.\d+)?)"
# Years and months have no fixed length, so only 0 of them can be given in seconds.
_DURATION = re.compile(
    rf"(-)?P(?:0+Y)?(?:0+M)?(?:{_NUMBER}W)?(?:{_NUMBER}D)?"
    rf"(?:T(?:{_NUMBER}H)?(?:{_NUMBER}M)?(?:{_NUMBER}S)?)?"
)
_SECONDS = (604800, 86400, 3600, 60, 1)


def as_text(run: Run, record: Record, value: object, wanted: DataType) -> object:
    """A date, time or number of time units in the form of IFC4."""
    if wanted.name == "IfcDuration" and type(value) is float:
        return duration(run, value)
    if type(value) is not Record or value.type not in _TEXT_TYPES:
        return None
    parts = [value]
    for each in parts:
        if not _is_whole(run, each):
            return None
        parts += [part for inner in each.values.values() for part in records_in(inner)]
    text = _in_type(_moment(value), _TEXT_TYPES[value.type], wanted)
    for each in parts if text else ():
        run.note_kept(each, *(name for name in each.values if name != "DaylightSavingOffset"))
        if each["Zone"] or not each["DaylightSavingOffset"]:  # ISO 8601 has it only within the zone
            run.note_kept(each, "DaylightSavingOffset")
    return text


@converts("IfcPropertyReferenceValue.PropertyReference")
def dates_of_properties_become_values(run: Run, record: Record) -> None:
    if text := _as_value(run, record["PropertyReference"]):
        run.note_kept(record, "PropertyReference")
        run.become(record, "IfcPropertySingleValue", **texts_of(record), NominalValue=text)


@converts(*_TEXT_TYPES)
def unused_dates_become_unused_properties(run: Run, moment: Record) -> None:
    if not uses_of(run, *_TEXT_TYPES)[moment] and (text := _as_value(run, moment)):
        made = single_value(run, moment, moment.type, text)
        run.replace(moment, [made], "is used by nothing, and becomes a property of nothing")


def _as_value(run: Run, moment: Record | None) -> Typed | None:
    any_value = run.target.entities["IfcPropertySingleValue"].attributes["NominalValue"].type
    text = moment and as_text(run, moment, moment, any_value)
    return text if type(text) is Typed else None


def _is_whole(run: Run, part: Record) -> bool:
    """Whether a part of a date has what is required, and each value is of the right kind."""
    for name, attribute in run.source.entities[part.type].attributes.items():
        value = part[name]
        if value is None:
            if attribute.required:
                return False
        elif attribute.type.holds_entities:
            if type(value) is not Record or value.type != attribute.type.name:
                return False
        elif name != "Sense" and type(value) not in ((int, float) if "Second" in name else (int,)):
            return False
    return True


def _in_type(text: str, kind: str, wanted: DataType) -> Typed | str | None:
    if any(cls.__name__ == kind for cls in getattr(wanted, "classes", ())):
        return Typed(kind, text)
    if (kind, wanted.name) == ("IfcDate", "IfcDateTime"):
        return f"{text}T00:00:00"
    if (kind, wanted.name) == ("IfcDateTime", "IfcDate") and text.endswith("T00:00:00"):
        return text.removesuffix("T00:00:00")
    return text if wanted.name == kind else None


def duration(run: Run, time: float) -> str:
    """A number of the project's time units in ISO 8601."""
    seconds = time * _seconds_in_a_time_unit(run)
    number = f"{abs(seconds):.9f}".rstrip("0").rstrip(".")
    return f"-PT{number}S" if seconds < 0 else f"PT{number}S"


def _seconds_in_a_time_unit(run: Run) -> float:
    if "time unit" not in run.shared:
        run.shared["time unit"] = SiConverter(run.original)(1.0, "IfcTimeMeasure")
    return float(run.shared["time unit"])


def _moment(value: Record) -> str:
    if value.type == "IfcDateAndTime":
        return f"{_moment(value['DateComponent'])}T{_moment(value['TimeComponent'])}"
    if value.type == "IfcCalendarDate":
        return (
            f"{value['YearComponent']:04}-{value['MonthComponent']:02}-{value['DayComponent']:02}"
        )
    seconds = f"{value['SecondComponent'] or 0:012.9f}".rstrip("0").rstrip(".")
    text = f"{value['HourComponent']:02}:{value['MinuteComponent'] or 0:02}:{seconds}"
    if (zone := value["Zone"]) is None:
        return text
    minutes = 60 * zone["HourOffset"] + (zone["MinuteOffset"] or 0)
    if zone["Sense"] == "BEHIND":
        minutes = -minutes
    minutes += 60 * (value["DaylightSavingOffset"] or 0)
    return f"{text}{'-' if minutes < 0 else '+'}{abs(minutes) // 60:02}:{abs(minutes) % 60:02}"


def as_entities(run: Run, record: Record, value: object, wanted: DataType) -> object:
    """ISO 8601 text in the form of IFC2X3."""
    text = value.value if type(value) is Typed else value
    if not isinstance(text, str):
        return None
    if wanted.name == "IfcTimeMeasure":
        return time_measure(run, text)
    allowed = {cls.__name__ for cls in getattr(wanted, "classes", ())} & _TEXT_TYPES.keys()
    match = _MOMENT.fullmatch(text) if allowed else None
    if match is None:
        return None
    year, month, day, hour, minute, second, zone, sign, hours, minutes = match.groups()
    kind = "IfcDateAndTime" if year and hour else "IfcCalendarDate" if year else "IfcLocalTime"
    is_midnight = not zone and not any(float(each or 0) for each in (hour, minute, second))
    if kind not in allowed and year and is_midnight:
        kind, hour, minute = next(iter(allowed)), "0", "0"  # midnight stands for the day
    if kind not in allowed or not (year or hour) or (zone and not hour):
        return None
    date = time = offset = None
    if kind != "IfcLocalTime":
        parts = {"YearComponent": int(year), "MonthComponent": int(month), "DayComponent": int(day)}
        date = run.new("IfcCalendarDate", record, **parts)
    if kind != "IfcCalendarDate":
        if zone:
            offset = run.new(
                "IfcCoordinatedUniversalTimeOffset",
                record,
                HourOffset=int(hours or 0),
                MinuteOffset=int(minutes or 0),
                Sense="BEHIND" if sign == "-" else "AHEAD",
            )
        time = run.new(
            "IfcLocalTime",
            record,
            HourComponent=int(hour),
            MinuteComponent=int(minute),
            SecondComponent=second and float(second),
            Zone=offset,
        )
    if date and time:
        return run.new("IfcDateAndTime", record, DateComponent=date, TimeComponent=time)
    return date or time


def time_measure(run: Run, text: str) -> float | None:
    """A duration in the project's time unit, if it has a fixed length."""
    match = _DURATION.fullmatch(text)
    if match is None:
        return None
    seconds = sum(
        float(n or 0) * unit for n, unit in zip(match.groups()[1:], _SECONDS, strict=True)
    )
    return (-seconds if match[1] else seconds) / _seconds_in_a_time_unit(run)
