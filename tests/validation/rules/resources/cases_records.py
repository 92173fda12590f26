from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4
from tests.support.attribute_cases import attribute_case, user_defined_case
from tests.support.rule_cases import case

user_defined_case("IfcConstraint.WR11", "ConstraintGrade", "UserDefinedGrade")
user_defined_case("IfcObjective.WR21", "ObjectiveQualifier", "UserDefinedQualifier")
user_defined_case("IfcEnvironmentalImpactValue.WR1", "Category", "UserDefinedCategory")

attribute_case("IfcApproval.HasIdentifierOrName", "Name", None, "A", "Identifier and Name must")
attribute_case("IfcDocumentElectronicFormat.WR1", "FileExtension", None, "pdf", "must be set")
for name, releases in (("ItemReference", IFC2X3), ("Identification", SINCE_IFC4)):
    says = f"{name}, Location and Name must be set"
    attribute_case("IfcExternalReference.WR1", name, None, "21.3", says, releases)
attribute_case("IfcDocumentReference.WR1", "Name", None, "Plan", "is not set, but exactly one")


@case("IfcDocumentReference.WR1", says="Name is 'Plan' and Reference")
def named_and_linked_document(ifc, broken):
    reference = ifc.subject(Name="Plan" if broken else None)
    if ifc.release == "IFC2X3":
        ifc.IfcDocumentInformation(DocumentReferences=[reference])
    else:
        reference.ReferencedDocument = ifc.IfcDocumentInformation()


@case(
    "IfcConstraintAggregationRelationship.WR11",
    "IfcConstraintRelationship.WR11",
    says="which must not be in RelatedConstraints.",
)
def related_constraints(ifc, broken):
    one, other = ifc.IfcMetric(), ifc.IfcMetric()
    ifc.subject(RelatingConstraint=one, RelatedConstraints=[other, one] if broken else [other])


@case("IfcAppliedValue.WR1", says="AppliedValue must be set, unless")
def applied_value(ifc, broken):
    total, part = ifc.subject(), ifc.subject(AppliedValue=ifc.IfcMonetaryMeasure(0))
    if not broken:
        ifc.IfcAppliedValueRelationship(ComponentOfTotal=total, Components=[part])


UNEVEN = "Row 3 has length 1 but must be as long as the first (2)."
HEADINGS = "Rows has 2 headings but may have at most one."


@case("IfcTable.WR1", says=UNEVEN)
@case("IfcTable.WR2", says=UNEVEN, releases=IFC2X3)
def row_lengths(ifc, broken):
    cell = ifc.IfcLabel("")
    cells = [[cell] * 2, [cell] * 2, [cell] * (1 if broken else 2), None]
    rows = [ifc.IfcTableRow(RowCells=each) for each in cells]
    ifc.subject(Rows=rows)
    ifc.subject(Rows=rows[::-1])
    ifc.subject()


@case("IfcTable.WR3", says=HEADINGS)
@case("IfcTable.WR2", says=HEADINGS, releases=SINCE_IFC4)
def headings(ifc, broken):
    ifc.subject(Rows=[ifc.IfcTableRow(IsHeading=flag) for flag in (True, False, broken)])
    ifc.subject()
