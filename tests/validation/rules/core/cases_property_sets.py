from tests.support.rule_cases import case

TWICE = "named 'A' but names must be unique."


def named(make, broken):
    return [make(Name="A"), make(Name="B"), make(Name="A" if broken else "a")]


def define(ifc, wall, *definitions):
    for each in definitions:
        ifc.IfcRelDefinesByProperties(RelatedObjects=[wall], RelatingPropertyDefinition=each)


@case("IfcObject.UniquePropertySetNames", says=TWICE)
def sets_of_an_object(ifc, broken):
    define(ifc, ifc.IfcWall(), *named(ifc.IfcPropertySet, broken))


@case("IfcObject.UniquePropertySetNames", says=TWICE)
def sets_in_a_definition_set(ifc, broken):
    first, *rest = named(ifc.IfcPropertySet, broken)
    define(ifc, ifc.IfcWall(), first, ifc.IfcPropertySetDefinitionSet(rest))


@case("IfcObject.UniquePropertySetNames", says=TWICE)
def one_set_related_twice_counts_once(ifc, broken):
    first = ifc.IfcPropertySet(Name="A")
    define(ifc, ifc.IfcWall(), first, ifc.IfcPropertySet(Name="A") if broken else first)


@case("IfcTypeObject.UniquePropertySetNames", says=TWICE)
def quantities_may_share_a_name_with_properties(ifc, broken):
    second = ifc.IfcPropertySet if broken else ifc.IfcElementQuantity
    ifc.subject(HasPropertySets=[ifc.IfcPropertySet(Name="A"), second(Name="A")])
    ifc.subject()


@case("IfcTypeObject.UniquePropertySetNames", says=TWICE)
def unnamed_sets_are_no_namesakes(ifc, broken):
    name = "A" if broken else None
    ifc.subject(HasPropertySets=[ifc.IfcPropertySet(Name=name), ifc.IfcPropertySet(Name=name)])


@case("IfcPropertySet.WR32", "IfcPropertySet.UniquePropertyNames", says=TWICE)
def properties(ifc, broken):
    ifc.subject(HasProperties=named(ifc.IfcPropertySingleValue, broken))


@case("IfcElementQuantity.UniqueQuantityNames", says=TWICE)
def quantities(ifc, broken):
    ifc.subject(Quantities=named(ifc.IfcQuantityLength, broken))


@case(
    "IfcPropertySetTemplate.UniquePropertyNames",
    "IfcComplexPropertyTemplate.UniquePropertyNames",
    says=TWICE,
)
def templates(ifc, broken):
    ifc.subject(HasPropertyTemplates=named(ifc.IfcSimplePropertyTemplate, broken))
    ifc.subject()


@case("IfcComplexPropertyTemplate.NoSelfReference", says="this IfcComplexPropertyTemplate itself")
def template_in_itself(ifc, broken):
    template = ifc.subject()
    template.HasPropertyTemplates = [template if broken else ifc.subject()]
