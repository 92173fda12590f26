"""Rules of dates, and of defined types, whose checks give the demand that a value does not meet."""

from __future__ import annotations

from calendar import isleap
from typing import TYPE_CHECKING

from ifcxml.validation.rules.assertions import must_come_with, one_of, within
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4

if TYPE_CHECKING:
    from ifcxml import ifc2x3

_SHORT_MONTHS = {2: 28, 4: 30, 6: 30, 9: 30, 11: 30}


@rule("IfcCalendarDate.WR21")
def day_exists_in_month(date: ifc2x3.IfcCalendarDate) -> Violation:
    """A date must exist in the calendar.

    DayComponent is from 1 to the last day of that month in that year.

    Correct the date. The attributes are day, month and year, in that order.
    """
    day, month = date.DayComponent, date.MonthComponent
    last = 29 if month == 2 and isleap(date.YearComponent) else _SHORT_MONTHS.get(month, 31)
    if 1 <= day <= last:
        return None
    return f"DayComponent is {day} but must be from 1 to {last} in this month."


@rule("IfcLocalTime.WR21")
def seconds_come_with_minutes(time: ifc2x3.IfcLocalTime) -> Violation:
    """A time with seconds must have minutes.

    Where SecondComponent is set, so is MinuteComponent.

    Set MinuteComponent, even if it is 0.
    """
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
    """A value of a positive type must be greater than 0.

    A positive length, angle, ratio or integer, a heating value and a cardinal point are all greater
    than 0.

    Give the true value, or leave an optional attribute unset in place of 0. Indices count from 1.
    Leave out geometry of no size.
    """
    return None if value > 0 else "must be greater than 0"


@rule("IfcNonNegativeLengthMeasure.NotNegative")
def is_not_negative(value: float) -> Violation:
    """A non-negative length must not be negative.

    An IfcNonNegativeLengthMeasure is 0 or more.

    Give the length without its sign, and round a tiny negative value to 0.
    """
    return None if value >= 0 else "must not be negative"


@rule("IfcNormalisedRatioMeasure.WR1", "IfcSpecularRoughness.WR1")
def is_a_fraction(value: float) -> Violation:
    """A normalised ratio must be from 0 to 1.

    An IfcNormalisedRatioMeasure or IfcSpecularRoughness is from 0 to 1.

    Divide a percentage by 100, and a colour's 8-bit component by 255.
    """
    return within(value, 0, 1)


@rule("IfcPHMeasure.WR21")
def is_on_the_ph_scale(value: float) -> Violation:
    """A pH value must be from 0 to 14.

    An IfcPHMeasure lies on the usual pH scale, its ends included.

    Correct the value, or leave it unset if it is unknown.
    """
    return within(value, 0, 14)


@rule("IfcDimensionCount.WR1")
def is_a_number_of_dimensions(value: int) -> Violation:
    """A number of dimensions must be 1, 2 or 3.

    An IfcDimensionCount is from 1 to 3.

    Use 3 for a model context, and 2 for a plan.
    """
    return within(value, 1, 3)


@rule("IfcMonthInYearNumber.WR1", releases=IFC2X3)
@rule("IfcMonthInYearNumber.ValidRange", releases=SINCE_IFC4)
def is_a_month(value: int) -> Violation:
    """A month must be from 1 to 12.

    An IfcMonthInYearNumber counts from 1 for January to 12 for December.

    Count from 1, and check that day and month are not swapped.
    """
    return within(value, 1, 12)


@rule("IfcDayInMonthNumber.ValidRange", releases=SINCE_IFC4)
def is_a_day_of_a_month(value: int) -> Violation:
    """A day of the month must be from 1 to 31.

    An IfcDayInMonthNumber counts from 1 to 31.

    Count the days from 1.
    """
    return within(value, 1, 31)


@rule("IfcDayInWeekNumber.ValidRange")
def is_a_day_of_the_week(value: int) -> Violation:
    """A day of the week must be from 1 to 7.

    An IfcDayInWeekNumber counts from 1 for Monday to 7 for Sunday.

    Write Sunday as 7, and not as 0.
    """
    return within(value, 1, 7)


@rule("IfcHourInDay.WR1")
def is_an_hour(value: int) -> Violation:
    """An hour must be from 0 to 23.

    An IfcHourInDay is an hour of the 24-hour clock.

    Write midnight as hour 0 of the next day.
    """
    return within(value, 0, 23)


@rule("IfcMinuteInHour.WR1")
def is_a_minute(value: int) -> Violation:
    """A minute must be from 0 to 59.

    An IfcMinuteInHour is less than a full hour and not negative.

    Carry 60 minutes over to the hour.
    """
    return within(value, 0, 59)


@rule("IfcSecondInMinute.WR1")
def is_a_second(value: float) -> Violation:
    """A second must be at least 0 and less than 60.

    An IfcSecondInMinute is less than a full minute and not negative.

    Carry 60 seconds over to the minute.
    """
    return None if 0 <= value < 60 else "must be at least 0 and less than 60"


@rule("IfcDaylightSavingHour.WR1")
def is_a_daylight_saving_offset(value: int) -> Violation:
    """A daylight saving offset must be from 0 to 2.

    An IfcDaylightSavingHour is 0, 1 or 2 hours.

    Give the offset in hours, without the time zone's own offset.
    """
    return within(value, 0, 2)


def _parts_within(parts: _Angle, name: str, low: int, high: int) -> Violation:
    if all(low <= part <= high for part in parts):
        return None
    return f"its {name} must be from {low} to {high}"


@rule("IfcCompoundPlaneAngleMeasure.WR1", releases=IFC2X3)
def degrees_are_within_a_turn(angle: _Angle) -> Violation:
    """An angle's degrees must be within one turn.

    The first part of an IfcCompoundPlaneAngleMeasure is from -360 to 359.

    Take whole turns off the angle.
    """
    return _parts_within(angle[:1], "degrees", -360, 359)


@rule("IfcCompoundPlaneAngleMeasure.WR2", releases=IFC2X3)
def minutes_are_from_minus_sixty(angle: _Angle) -> Violation:
    """An angle's minutes must be within one degree.

    The second part of an IfcCompoundPlaneAngleMeasure is from -60 to 59.

    Carry 60 minutes over to the degrees.
    """
    return _parts_within(angle[1:2], "minutes", -60, 59)


@rule("IfcCompoundPlaneAngleMeasure.WR3", releases=IFC2X3)
def seconds_are_from_minus_sixty(angle: _Angle) -> Violation:
    """An angle's seconds must be within one minute.

    The third part of an IfcCompoundPlaneAngleMeasure is from -60 to 59.

    Carry 60 seconds over to the minutes.
    """
    return _parts_within(angle[2:3], "seconds", -60, 59)


@rule("IfcCompoundPlaneAngleMeasure.MinutesInRange", releases=SINCE_IFC4)
def minutes_are_less_than_a_degree(angle: _Angle) -> Violation:
    """An angle's minutes must be within one degree.

    The second part of an IfcCompoundPlaneAngleMeasure is from -59 to 59.

    Carry 60 minutes over to the degrees.
    """
    return _parts_within(angle[1:2], "minutes", -59, 59)


@rule("IfcCompoundPlaneAngleMeasure.SecondsInRange", releases=SINCE_IFC4)
def seconds_are_less_than_a_minute(angle: _Angle) -> Violation:
    """An angle's seconds must be within one minute.

    The third part of an IfcCompoundPlaneAngleMeasure is from -59 to 59.

    Carry 60 seconds over to the minutes.
    """
    return _parts_within(angle[2:3], "seconds", -59, 59)


@rule("IfcCompoundPlaneAngleMeasure.MicrosecondsInRange", releases=SINCE_IFC4)
def millionths_are_less_than_a_second(angle: _Angle) -> Violation:
    """An angle's millionths must be within one second.

    The fourth part of an IfcCompoundPlaneAngleMeasure is from -999,999 to 999,999.

    Carry a million millionths over to the seconds.
    """
    return _parts_within(angle[3:], "millionths of a second", -999_999, 999_999)


@rule("IfcCompoundPlaneAngleMeasure.ConsistentSign", releases=SINCE_IFC4)
def parts_have_one_sign(angle: _Angle) -> Violation:
    """The parts of an angle must have one sign.

    An IfcCompoundPlaneAngleMeasure does not mix positive and negative parts.

    For a latitude in the south or a longitude in the west, make every part negative.
    """
    return "must not mix positive and negative parts" if min(angle) < 0 < max(angle) else None


@rule("IfcCompoundPlaneAngleMeasure.WR4", releases=IFC2X3)
def degrees_minutes_and_seconds_have_one_sign(angle: _Angle) -> Violation:
    """The parts of an angle must have one sign.

    The degrees, minutes and seconds of an IfcCompoundPlaneAngleMeasure are not of mixed signs.

    For a latitude in the south or a longitude in the west, make every part negative.
    """
    return parts_have_one_sign(angle[:3])


@rule("IfcBoxAlignment.WR1")
def is_a_place_in_a_box(value: str) -> Violation:
    """A box alignment must be a standard word.

    It is 'top-left', 'top-middle', 'top-right', 'middle-left', 'center', 'middle-right',
    'bottom-left', 'bottom-middle' or 'bottom-right'.

    Use one of these words, in lower case.
    """
    top = ("top-left", "top-middle", "top-right")
    bottom = ("bottom-left", "bottom-middle", "bottom-right")
    return one_of(value, *top, "middle-left", "center", "middle-right", *bottom)


@rule("IfcFontStyle.WR1")
def is_a_font_style(value: str) -> Violation:
    """A font style must be a standard word.

    It is 'normal', 'italic' or 'oblique'.

    Use one of these words, in lower case.
    """
    return one_of(value, "normal", "italic", "oblique")


@rule("IfcFontVariant.WR1")
def is_a_font_variant(value: str) -> Violation:
    """A font variant must be a standard word.

    It is 'normal' or 'small-caps'.

    Use one of these words, in lower case.
    """
    return one_of(value, "normal", "small-caps")


@rule("IfcFontWeight.WR1")
def is_a_font_weight(value: str) -> Violation:
    """A font weight must be a standard word.

    It is 'normal', 'small-caps' or one of '100', '200' and so on up to '900'.

    Use one of these. The standard does not allow 'bold', so write '700'.
    """
    return one_of(value, "normal", "small-caps", *map(str, range(100, 1000, 100)))


@rule("IfcTextAlignment.WR1")
def is_a_text_alignment(value: str) -> Violation:
    """A text alignment must be a standard word.

    It is 'left', 'right', 'center' or 'justify'.

    Use one of these words, in lower case.
    """
    return one_of(value, "left", "right", "center", "justify")


@rule("IfcTextDecoration.WR1")
def is_a_text_decoration(value: str) -> Violation:
    """A text decoration must be a standard word.

    It is 'none', 'underline', 'overline', 'line-through' or 'blink'.

    Use one of these words, in lower case.
    """
    return one_of(value, "none", "underline", "overline", "line-through", "blink")


@rule("IfcTextTransformation.WR1")
def is_a_text_transformation(value: str) -> Violation:
    """A text transformation must be a standard word.

    It is 'capitalize', 'uppercase', 'lowercase' or 'none'.

    Use one of these words, in lower case.
    """
    return one_of(value, "capitalize", "uppercase", "lowercase", "none")
