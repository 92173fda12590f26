"""Rules of what a project keeps on record: approvals, constraints, costs, documents and tables."""

from typing import Any

from ifcxml.core.entity import label
from ifcxml.validation.rules.assertions import must_be_named_if_user_defined, must_be_set, shown
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4


@rule("IfcApproval.HasIdentifierOrName", releases=SINCE_IFC4)
def approval_is_identified_or_named(approval: Any) -> Violation:
    return must_be_set(approval, "Identifier", "Name")


@rule("IfcConstraint.WR11")
def user_defined_grade_is_named(constraint: Any) -> Violation:
    return must_be_named_if_user_defined(constraint, "ConstraintGrade", "UserDefinedGrade")


@rule("IfcObjective.WR21")
def user_defined_qualifier_is_named(objective: Any) -> Violation:
    return must_be_named_if_user_defined(objective, "ObjectiveQualifier", "UserDefinedQualifier")


@rule("IfcConstraintAggregationRelationship.WR11", "IfcConstraintRelationship.WR11")
def constraint_is_not_related_to_itself(relationship: Any) -> Violation:
    relating = relationship.RelatingConstraint
    if relating in relationship.RelatedConstraints:
        return f"RelatingConstraint is {label(relating)}, which must not be in RelatedConstraints."
    return None


@rule("IfcAppliedValue.WR1", releases=IFC2X3)
def value_is_given_or_has_components(value: Any) -> Violation:
    # The published rule asks whether the inverse exists, which even an empty one does.
    if value.AppliedValue is None and not value.ValueOfComponents:
        return "AppliedValue must be set, unless an IfcAppliedValueRelationship gives components."
    return None


@rule("IfcEnvironmentalImpactValue.WR1")
def user_defined_category_is_named(value: Any) -> Violation:
    return must_be_named_if_user_defined(value, "Category", "UserDefinedCategory")


@rule("IfcExternalReference.WR1", releases=IFC2X3)
def has_item_location_or_name(reference: Any) -> Violation:
    return must_be_set(reference, "ItemReference", "Location", "Name")


@rule("IfcExternalReference.WR1", releases=SINCE_IFC4)
def has_identification_location_or_name(reference: Any) -> Violation:
    return must_be_set(reference, "Identification", "Location", "Name")


@rule("IfcDocumentElectronicFormat.WR1")
def has_extension_or_media_type(format_: Any) -> Violation:
    return must_be_set(format_, "FileExtension", "MimeContentType")


def _must_have_name_or_document(reference: Any, link: str, document: Any) -> Violation:
    if (reference.Name is None) != (document is None):
        return None
    found = f"Name is {shown(reference.Name)} and {link} is {shown(document)}"
    return f"{found}, but exactly one of them must be set."


@rule("IfcDocumentReference.WR1", releases=IFC2X3)
def is_either_named_or_listed_by_a_document(reference: Any) -> Violation:
    document = next(iter(reference.ReferenceToDocument), None)
    return _must_have_name_or_document(reference, "ReferenceToDocument", document)


@rule("IfcDocumentReference.WR1", releases=SINCE_IFC4)
def is_either_named_or_refers_to_a_document(reference: Any) -> Violation:
    document = reference.ReferencedDocument
    return _must_have_name_or_document(reference, "ReferencedDocument", document)


@rule("IfcTable.WR1")
@rule("IfcTable.WR2", releases=IFC2X3)
def rows_are_equally_long(table: Any) -> Violation:
    if table.Rows is None or (first := table.Rows[0].RowCells) is None:
        return None
    for number, row in enumerate(table.Rows, 1):
        if row.RowCells is not None and len(row.RowCells) != len(first):
            return (
                f"Row {number} has length {len(row.RowCells)} "
                f"but must be as long as the first ({len(first)})."
            )
    return None


@rule("IfcTable.WR3", releases=IFC2X3)
@rule("IfcTable.WR2", releases=SINCE_IFC4)
def has_at_most_one_heading(table: Any) -> Violation:
    headings = table.NumberOfHeadings
    if headings is None or headings <= 1:
        return None
    return f"Rows has {headings} headings but may have at most one."
