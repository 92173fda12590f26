from tests.support.attribute_cases import attribute_case, not_negative_case
from tests.support.rule_cases import case

AREA = "IfcSurfaceReinforcementArea"

attribute_case(f"{AREA}.SurfaceAndOrShearAreaSpecified", "ShearReinforcement", None, 0, "be set")
not_negative_case(f"{AREA}.NonnegativeArea3", "ShearReinforcement")
for face in "12":
    for wrong, right in (([-1, 0], [0, 0]), ([1, 1, -1], None)):
        label, name = f"{AREA}.NonnegativeArea{face}", f"SurfaceReinforcement{face}"
        attribute_case(label, name, wrong, right, "but must have no negative item.")


@case("IfcStructuralLoadConfiguration.ValidListSize", says="must be as long as Values (1).")
def load_locations(ifc, broken):
    loads = [ifc.IfcStructuralLoadSingleForce()]
    ifc.subject(Values=loads, Locations=[[0], [1]] if broken else [[0]])
    ifc.subject(Values=loads)
