"""Rules of dates, and of defined types, whose checks give the demand that a value does not meet."""

from calendar import isleap
from typing import Any

from ifcxml.validation.rules.assertions import must_come_with, one_of, within
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4

_SHORT_MONTHS = {2: 28, 4: 30, 6: 30, 9: 30, 11: 30}


@rule("IfcCalendarDate.WR21")
def day_exists_in_month(date: Any) -> Violation:
    day, month = date.DayComponent, date.MonthComponent
    last = 29 if month == 2 and isleap(date.YearComponent) else _SHORT_MONTHS.get(month, 31)
    if 1 <= day <= last:
        return None
    return f"DayComponent is {day} but must be from 1 to {last} in this month."


@rule("IfcLocalTime.WR21")
def seconds_come_with_minutes(time: Any) -> Violation:
    return must_come_with(time, "SecondComponent", "MinuteComponent")


# Degrees, minutes, seconds and perhaps millionths of a second.
_Angle = tuple[int, ...]


@rule(
    "IfcCardinalPointReference.GreaterThanZero",
    "IfcHeatingValueMeasure.WR1",
    "IfcPositiveInteger.WR1",
    "IfcPositiveLengthMeasure.WR1",
    "IfcPositivePlaneAngleMeasure.WR1",
    "IfcPositiveRatioMeasure.WR1",
)
def is_positive(value: float) -> Violation:
    return None if value > 0 else "must be greater than 0"


@rule("IfcNonNegativeLengthMeasure.NotNegative")
def is_not_negative(value: float) -> Violation:
    return None if value >= 0 else "must not be negative"


@rule("IfcNormalisedRatioMeasure.WR1", "IfcSpecularRoughness.WR1")
def is_a_fraction(value: float) -> Violation:
    return within(value, 0, 1)


@rule("IfcPHMeasure.WR21")
def is_on_the_ph_scale(value: float) -> Violation:
    return within(value, 0, 14)


@rule("IfcDimensionCount.WR1")
def is_a_number_of_dimensions(value: int) -> Violation:
    return within(value, 1, 3)


@rule("IfcMonthInYearNumber.WR1", releases=IFC2X3)
@rule("IfcMonthInYearNumber.ValidRange", releases=SINCE_IFC4)
def is_a_month(value: int) -> Violation:
    return within(value, 1, 12)


@rule("IfcDayInMonthNumber.ValidRange", releases=SINCE_IFC4)
def is_a_day_of_a_month(value: int) -> Violation:
    return within(value, 1, 31)


@rule("IfcDayInWeekNumber.ValidRange")
def is_a_day_of_the_week(value: int) -> Violation:
    return within(value, 1, 7)


@rule("IfcHourInDay.WR1")
def is_an_hour(value: int) -> Violation:
    return within(value, 0, 23)


@rule("IfcMinuteInHour.WR1")
def is_a_minute(value: int) -> Violation:
    return within(value, 0, 59)


@rule("IfcSecondInMinute.WR1")
def is_a_second(value: float) -> Violation:
    return None if 0 <= value < 60 else "must be at least 0 and less than 60"


@rule("IfcDaylightSavingHour.WR1")
def is_a_daylight_saving_offset(value: int) -> Violation:
    return within(value, 0, 2)


def _parts_within(parts: _Angle, name: str, low: int, high: int) -> Violation:
    if all(low <= part <= high for part in parts):
        return None
    return f"its {name} must be from {low} to {high}"


@rule("IfcCompoundPlaneAngleMeasure.WR1", releases=IFC2X3)
def degrees_are_within_a_turn(angle: _Angle) -> Violation:
    return _parts_within(angle[:1], "degrees", -360, 359)


@rule("IfcCompoundPlaneAngleMeasure.WR2", releases=IFC2X3)
def minutes_are_from_minus_sixty(angle: _Angle) -> Violation:
    return _parts_within(angle[1:2], "minutes", -60, 59)


@rule("IfcCompoundPlaneAngleMeasure.WR3", releases=IFC2X3)
def seconds_are_from_minus_sixty(angle: _Angle) -> Violation:
    return _parts_within(angle[2:3], "seconds", -60, 59)


@rule("IfcCompoundPlaneAngleMeasure.MinutesInRange", releases=SINCE_IFC4)
def minutes_are_less_than_a_degree(angle: _Angle) -> Violation:
    return _parts_within(angle[1:2], "minutes", -59, 59)


@rule("IfcCompoundPlaneAngleMeasure.SecondsInRange", releases=SINCE_IFC4)
def seconds_are_less_than_a_minute(angle: _Angle) -> Violation:
    return _parts_within(angle[2:3], "seconds", -59, 59)


@rule("IfcCompoundPlaneAngleMeasure.MicrosecondsInRange", releases=SINCE_IFC4)
def millionths_are_less_than_a_second(angle: _Angle) -> Violation:
    return _parts_within(angle[3:], "millionths of a second", -999_999, 999_999)


@rule("IfcCompoundPlaneAngleMeasure.ConsistentSign", releases=SINCE_IFC4)
def parts_have_one_sign(angle: _Angle) -> Violation:
    return "must not mix positive and negative parts" if min(angle) < 0 < max(angle) else None


@rule("IfcCompoundPlaneAngleMeasure.WR4", releases=IFC2X3)
def degrees_minutes_and_seconds_have_one_sign(angle: _Angle) -> Violation:
    return parts_have_one_sign(angle[:3])


@rule("IfcBoxAlignment.WR1")
def is_a_place_in_a_box(value: str) -> Violation:
    top = ("top-left", "top-middle", "top-right")
    bottom = ("bottom-left", "bottom-middle", "bottom-right")
    return one_of(value, *top, "middle-left", "center", "middle-right", *bottom)


@rule("IfcFontStyle.WR1")
def is_a_font_style(value: str) -> Violation:
    return one_of(value, "normal", "italic", "oblique")


@rule("IfcFontVariant.WR1")
def is_a_font_variant(value: str) -> Violation:
    return one_of(value, "normal", "small-caps")


@rule("IfcFontWeight.WR1")
def is_a_font_weight(value: str) -> Violation:
    return one_of(value, "normal", "small-caps", *map(str, range(100, 1000, 100)))


@rule("IfcTextAlignment.WR1")
def is_a_text_alignment(value: str) -> Violation:
    return one_of(value, "left", "right", "center", "justify")


@rule("IfcTextDecoration.WR1")
def is_a_text_decoration(value: str) -> Violation:
    return one_of(value, "none", "underline", "overline", "line-through", "blink")


@rule("IfcTextTransformation.WR1")
def is_a_text_transformation(value: str) -> Violation:
    return one_of(value, "capitalize", "uppercase", "lowercase", "none")
