"""IfcShapeRepresentation.CorrectContext has no case: only an abstract entity could break it."""

import pytest

import ifcxml
from ifcxml.validation.rules.releases import SINCE_IFC4

STEP = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('{release}'));
ENDSEC;
DATA;
#1=IFCREPRESENTATIONCONTEXT($,$);
#2=IFCCARTESIANPOINT((0.,0.));
#3=IFCSHAPEREPRESENTATION(#1,'Reference','Point',(#2));
#4=IFCPRODUCTDEFINITIONSHAPE($,$,(#3));
ENDSEC;
END-ISO-10303-21;
"""


@pytest.mark.parametrize("release", SINCE_IFC4)
def test_context_that_is_not_geometric_is_reported_once_as_abstract(release):
    findings = ifcxml.validate(STEP.format(release=release).encode()).findings
    (finding,) = (each for each in findings if each.entity != "IfcProductDefinitionShape")
    assert "IFCREPRESENTATIONCONTEXT is abstract" in finding.message
