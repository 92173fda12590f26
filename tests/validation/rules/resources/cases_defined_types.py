from ifcxml.core.population import population_of
from ifcxml.schema.datatypes import Aggregate, SelectType
from tests.support.rule_cases import case


def hold(ifc, value):
    """Puts a value of the rule's type in the first attribute of the release that takes it."""
    cls = getattr(ifc, ifc.label.partition(".")[0])
    for entity in population_of(ifc.model).schema.entities.values():
        for name, attribute in entity.attributes.items():
            many = isinstance(attribute.type, Aggregate)
            type_ = attribute.type.item if many else attribute.type
            fits = type_ is cls._type or (isinstance(type_, SelectType) and cls in type_.classes)
            if fits and not entity.abstract:
                return ifc.some(entity.name, **{name: [cls(value)] if many else cls(value)})
    raise LookupError(f"No attribute takes {cls.__name__}")


def value_case(labels, wrong, right, says):
    @case(*labels.split(), says=says)
    def value(ifc, broken):
        hold(ifc, wrong if broken else right)


def range_case(labels, low, high, step=1):
    for wrong, right in ((low - step, low), (high + step, high)):
        value_case(labels, wrong, right, f"but must be from {low} to {high}.")


value_case(
    "IfcHeatingValueMeasure.WR1 IfcPositiveLengthMeasure.WR1 IfcPositivePlaneAngleMeasure.WR1 "
    "IfcPositiveRatioMeasure.WR1 IfcPositiveInteger.WR1 IfcCardinalPointReference.GreaterThanZero",
    0,
    1,
    "but must be greater than 0.",
)
value_case("IfcNonNegativeLengthMeasure.NotNegative", -0.5, 0, "-0.5 but must not be negative.")
value_case("IfcSecondInMinute.WR1", 60, 59.9, "is 60.0 but must be at least 0 and less than 60.")
value_case("IfcSecondInMinute.WR1", -0.1, 0, "is -0.1 but must be at least 0")

range_case("IfcNormalisedRatioMeasure.WR1 IfcSpecularRoughness.WR1", 0, 1, step=0.01)
range_case("IfcPHMeasure.WR21", 0, 14, step=0.01)
range_case("IfcDimensionCount.WR1", 1, 3)
range_case("IfcMonthInYearNumber.WR1 IfcMonthInYearNumber.ValidRange", 1, 12)
range_case("IfcDayInMonthNumber.ValidRange", 1, 31)
range_case("IfcDayInWeekNumber.ValidRange", 1, 7)
range_case("IfcHourInDay.WR1", 0, 23)
range_case("IfcMinuteInHour.WR1", 0, 59)
range_case("IfcDaylightSavingHour.WR1", 0, 2)

for label, wrong, right, says in [
    ("WR1", (360, 0, 0), (-360, 0, 0), "is (360, 0, 0) but its degrees must be from -360 to 359."),
    ("WR2", (0, 60, 0), (0, -60, 0), "its minutes must be from -60 to 59"),
    ("WR3", (0, 0, 60), (0, 0, -60), "its seconds must be from -60 to 59"),
    ("WR4", (1, 0, -1), (1, 0, 1, -1), "must not mix positive and negative parts"),
    ("MinutesInRange", (0, -60, 0), (400, 59, 0), "its minutes must be from -59 to 59"),
    ("SecondsInRange", (0, 0, -60), (0, 0, 59), "its seconds must be from -59 to 59"),
    ("MicrosecondsInRange", (0, 0, 0, 10**6), (0, 0, 0, 999_999), "millionths of a second"),
    ("MicrosecondsInRange", (0, 0, 0, -(10**6)), (0, 0, 0), "from -999999 to 999999"),
    ("ConsistentSign", (1, 0, 1, -1), (-1, 0, -1, -1), "must not mix positive and negative parts"),
]:
    value_case(f"IfcCompoundPlaneAngleMeasure.{label}", wrong, right, says)

value_case("IfcBoxAlignment.WR1", "middle-middle", "center", "must be 'top-left', 'top-middle'")
value_case("IfcFontStyle.WR1", "slanted", "italic", "must be 'normal', 'italic' or 'oblique'.")
value_case("IfcFontVariant.WR1", "caps", "small-caps", "is 'caps' but must be 'normal' or")
value_case("IfcFontWeight.WR1", "1000", "900", "'800' or '900'.")
value_case("IfcTextAlignment.WR1", "centre", "center", "'center' or 'justify'.")
value_case("IfcTextDecoration.WR1", "strike", "line-through", "'line-through' or 'blink'.")
value_case("IfcTextTransformation.WR1", "upper", "uppercase", "'lowercase' or 'none'.")
