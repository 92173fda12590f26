from tests.support.attribute_cases import user_defined_case
from tests.support.rule_cases import case

user_defined_case("IfcDerivedUnit.WR2", "UnitType", "UserDefinedType")


@case("IfcNamedUnit.WR1", says="Name is METRE but must suit UnitType ELECTRICCAPACITANCEUNIT")
def si_unit(ifc, broken):
    ifc.IfcSIUnit(UnitType="ELECTRICCAPACITANCEUNIT", Name="METRE" if broken else "FARAD")
    ifc.IfcSIUnit(UnitType="THERMODYNAMICTEMPERATUREUNIT", Name="DEGREE_CELSIUS")
    ifc.IfcSIUnit(UnitType="USERDEFINED", Name="METRE")


@case("IfcNamedUnit.WR1", says="(1, 0, 0, 0, 0, 0, 0) but must have (2, 0, 0, 0, 0, 0, 0)")
def converted_unit(ifc, broken):
    exponents = dict.fromkeys(ifc.module.IfcDimensionalExponents._type.attributes, 0)
    dimensions = ifc.IfcDimensionalExponents(**exponents | {"LengthExponent": 1 if broken else 2})
    ifc.IfcConversionBasedUnit(UnitType="AREAUNIT", Dimensions=dimensions)


@case("IfcDerivedUnit.WR1", says="Elements has one element with Exponent 1")
def derived_unit(ifc, broken):
    ifc.subject(Elements=[ifc.IfcDerivedUnitElement(Exponent=1 if broken else -1)])
    ifc.subject(Elements=[ifc.IfcDerivedUnitElement(Exponent=1) for _ in range(2)])


def assignment_case(entity, kind, says):
    @case("IfcUnitAssignment.WR01", says=f"but may have only one {says}.")
    def assignment(ifc, broken):
        own = [ifc.IfcSIUnit(UnitType="USERDEFINED") for _ in range(2)]
        ifc.subject(Units=own + [ifc.some(entity, **kind) for _ in range(2 if broken else 1)])


assignment_case("IfcNamedUnit", {"UnitType": "LENGTHUNIT"}, "LENGTHUNIT")
assignment_case("IfcDerivedUnit", {"UnitType": "TORQUEUNIT"}, "TORQUEUNIT")
assignment_case("IfcMonetaryUnit", {}, "currency")
