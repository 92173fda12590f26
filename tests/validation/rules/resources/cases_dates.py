from tests.support.attribute_cases import attribute_case

for year, month, last in [(2023, 1, 31), (2023, 4, 30), (1900, 2, 28), (2000, 2, 29), (-4, 2, 29)]:
    says = f"DayComponent is {last + 1} but must be from 1 to {last}"
    others = {"YearComponent": year, "MonthComponent": month}
    attribute_case("IfcCalendarDate.WR21", "DayComponent", last + 1, last, says, **others)

attribute_case("IfcCalendarDate.WR21", "DayComponent", 0, 1, "is 0 but must", MonthComponent=5)
attribute_case("IfcLocalTime.WR21", "MinuteComponent", None, 0, "is not set", SecondComponent=0)
