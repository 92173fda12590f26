"""Rules of IFC2X3's dates and times."""

from calendar import isleap
from typing import Any

from ifcxml.validation.rule import Violation, rule
from ifcxml.validation.rules.object_demands import must_come_with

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
