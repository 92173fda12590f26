"""IfcShapeRepresentation.CorrectContext has no case: only an abstract entity could break it."""

import pytest

import ifcxml
from ifcxml.validation.rules.releases import SINCE_IFC4
from tests.support.documents import rules, step

RECORDS = """#1=IFCREPRESENTATIONCONTEXT($,$);
#2=IFCCARTESIANPOINT((0.,0.));
#3=IFCSHAPEREPRESENTATION(#1,'Reference','Point',(#2));
#4=IFCPRODUCTDEFINITIONSHAPE($,$,(#3));"""


@pytest.mark.parametrize("release", SINCE_IFC4)
def test_a_context_that_is_not_geometric(release):
    findings = ifcxml.validate(step(RECORDS, release), ignore=["inverse-count"]).findings
    assert rules(findings) == ["abstract", "IfcShapeRepresentation.CorrectContext"]
