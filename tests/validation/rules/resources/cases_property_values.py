from tests.support.rule_cases import case

BOUNDS = {
    "IfcPropertyBoundedValue.WR21": ("UpperBoundValue", "LowerBoundValue"),
    "IfcPropertyBoundedValue.SameUnitUpperLower": ("UpperBoundValue", "LowerBoundValue"),
    "IfcPropertyBoundedValue.SameUnitUpperSet": ("UpperBoundValue", "SetPointValue"),
    "IfcPropertyBoundedValue.SameUnitLowerSet": ("LowerBoundValue", "SetPointValue"),
}
LISTS = {
    "IfcPropertyEnumeration.WR01": "EnumerationValues",
    "IfcPropertyListValue.WR31": "ListValues",
    "IfcPropertyTableValue.WR2": "DefiningValues",
    "IfcPropertyTableValue.WR22": "DefiningValues",
    "IfcPropertyTableValue.WR3": "DefinedValues",
    "IfcPropertyTableValue.WR23": "DefinedValues",
}


def two_lengths(ifc, broken):
    second = ifc.IfcPositiveLengthMeasure if broken else ifc.IfcLengthMeasure
    return ifc.IfcLengthMeasure(2), second(1)


def labels(ifc, texts):
    return [ifc.IfcLabel(text) for text in texts]


@case("IfcComplexProperty.WR21", says="HasProperties has this IfcComplexProperty itself")
def property_in_itself(ifc, broken):
    whole = ifc.subject()
    whole.HasProperties = [whole if broken else ifc.IfcPropertySingleValue()]


@case("IfcComplexProperty.WR22", says="named 'a' but names must be unique.")
def property_names(ifc, broken):
    names = "aba" if broken else "abc"
    ifc.subject(HasProperties=[ifc.IfcPropertySingleValue(Name=name) for name in names])


@case(*BOUNDS, says="is an IfcPositiveLengthMeasure, but they must be of one type.")
def bounds(ifc, broken):
    values = dict(zip(BOUNDS[ifc.label], two_lengths(ifc, broken), strict=True))
    ifc.subject(**values)
    for name, value in values.items():
        ifc.subject(**{name: value})


@case("IfcPropertyBoundedValue.WR22", says="UpperBoundValue and LowerBoundValue must be set")
def some_bound(ifc, broken):
    ifc.subject(LowerBoundValue=None if broken else ifc.IfcReal(0))


@case(
    "IfcPropertyDependencyRelationship.WR1",
    "IfcPropertyDependencyRelationship.NoSelfReference",
    says="DependingProperty and DependantProperty are both IfcPropertySingleValue",
)
def dependency(ifc, broken):
    one, other = ifc.IfcPropertySingleValue(), ifc.IfcPropertySingleValue()
    ifc.subject(DependingProperty=one, DependantProperty=one if broken else other)


@case(
    "IfcPropertyEnumeratedValue.WR1",
    "IfcPropertyEnumeratedValue.WR21",
    says="EnumerationValues has IfcLabel('x'), but each must be among",
)
def enumerated(ifc, broken):
    enumeration = ifc.IfcPropertyEnumeration(EnumerationValues=labels(ifc, "abc"))
    chosen = labels(ifc, "ax" if broken else "ac")
    ifc.subject(EnumerationReference=enumeration, EnumerationValues=chosen)
    ifc.subject(EnumerationReference=enumeration)
    ifc.subject(EnumerationValues=labels(ifc, "y"))


@case(*LISTS, says="has an IfcLengthMeasure and an IfcPositiveLengthMeasure, but its items")
def mixed_list(ifc, broken):
    ifc.subject(**{LISTS[ifc.label]: two_lengths(ifc, broken)})
    ifc.subject()


@case(
    "IfcPropertyTableValue.WR1",
    "IfcPropertyTableValue.WR21",
    says="DefinedValues has length 1 but must be as long as DefiningValues (2).",
)
def table_columns(ifc, broken):
    defined = labels(ifc, "x" if broken else "xy")
    ifc.subject(DefiningValues=labels(ifc, "ab"), DefinedValues=defined)
    ifc.subject(DefinedValues=defined)
