"""Rules of what a project keeps on record: approvals, constraints, costs, documents and tables."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ifcxml.core.entity import Entity, label
from ifcxml.validation.rules.assertions import must_be_named_if_user_defined, must_be_set, shown
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4

if TYPE_CHECKING:
    from ifcxml import ifc2x3, ifc4


@rule("IfcApproval.HasIdentifierOrName", releases=SINCE_IFC4)
def approval_is_identified_or_named(approval: ifc4.IfcApproval) -> Violation:
    """An approval must have an identifier or a name.

    Identifier or Name is set.

    Set one of them.
    """
    return must_be_set(approval, "Identifier", "Name")


@rule("IfcConstraint.WR11")
def user_defined_grade_is_named(constraint: ifc4.IfcConstraint) -> Violation:
    """A user-defined constraint grade must be named.

    Where ConstraintGrade is USERDEFINED, UserDefinedGrade says what is meant.

    Set UserDefinedGrade, or choose one of the standard's values for ConstraintGrade.
    """
    return must_be_named_if_user_defined(constraint, "ConstraintGrade", "UserDefinedGrade")


@rule("IfcObjective.WR21")
def user_defined_qualifier_is_named(objective: ifc4.IfcObjective) -> Violation:
    """A user-defined objective qualifier must be named.

    Where ObjectiveQualifier is USERDEFINED, UserDefinedQualifier says what is meant.

    Set UserDefinedQualifier, or choose one of the standard's values for ObjectiveQualifier.
    """
    return must_be_named_if_user_defined(objective, "ObjectiveQualifier", "UserDefinedQualifier")


@rule("IfcConstraintAggregationRelationship.WR11", "IfcConstraintRelationship.WR11")
def constraint_is_not_related_to_itself(
    relationship: ifc2x3.IfcConstraintAggregationRelationship | ifc2x3.IfcConstraintRelationship,
) -> Violation:
    """A constraint must not be related to itself.

    RelatingConstraint is not among RelatedConstraints.

    Take it out of RelatedConstraints.
    """
    relating = relationship.RelatingConstraint
    if relating in relationship.RelatedConstraints:
        return f"RelatingConstraint is {label(relating)}, which must not be in RelatedConstraints."
    return None


@rule("IfcAppliedValue.WR1", releases=IFC2X3)
def value_is_given_or_has_components(value: ifc2x3.IfcAppliedValue) -> Violation:
    """An applied value must have a value or components.

    AppliedValue is set, or an IfcAppliedValueRelationship gives the values that it is computed
    from.

    Set AppliedValue, or add the relationship.
    """
    # The published rule asks whether the inverse exists, which even an empty one does.
    if value.AppliedValue is None and not value.ValueOfComponents:
        return "AppliedValue must be set, unless an IfcAppliedValueRelationship gives components."
    return None


@rule("IfcEnvironmentalImpactValue.WR1")
def user_defined_category_is_named(value: ifc2x3.IfcEnvironmentalImpactValue) -> Violation:
    """A user-defined impact category must be named.

    Where Category is USERDEFINED, UserDefinedCategory says what is meant.

    Set UserDefinedCategory, or choose one of the standard's values for Category.
    """
    return must_be_named_if_user_defined(value, "Category", "UserDefinedCategory")


@rule("IfcExternalReference.WR1", releases=IFC2X3)
def has_item_location_or_name(reference: ifc2x3.IfcExternalReference) -> Violation:
    """An external reference must say what it refers to.

    At least one of ItemReference, Location and Name is set.

    Set ItemReference to the code or number, or leave an empty reference out.
    """
    return must_be_set(reference, "ItemReference", "Location", "Name")


@rule("IfcExternalReference.WR1", releases=SINCE_IFC4)
def has_identification_location_or_name(reference: ifc4.IfcExternalReference) -> Violation:
    """An external reference must say what it refers to.

    At least one of Identification, Location and Name is set.

    Set Identification to the code or number, or leave an empty reference out.
    """
    return must_be_set(reference, "Identification", "Location", "Name")


@rule("IfcDocumentElectronicFormat.WR1")
def has_extension_or_media_type(format_: ifc2x3.IfcDocumentElectronicFormat) -> Violation:
    """A document format must have an extension or a media type.

    FileExtension or MimeContentType is set.

    Set one of them, or leave the format out.
    """
    return must_be_set(format_, "FileExtension", "MimeContentType")


def _must_have_name_or_document(
    reference: ifc4.IfcDocumentReference | ifc2x3.IfcDocumentReference,
    link: str,
    document: Entity | None,
) -> Violation:
    if (reference.Name is None) != (document is None):
        return None
    found = f"Name is {shown(reference.Name)} and {link} is {shown(document)}"
    return f"{found}, but exactly one of them must be set."


@rule("IfcDocumentReference.WR1", releases=IFC2X3)
def is_either_named_or_listed_by_a_document(reference: ifc2x3.IfcDocumentReference) -> Violation:
    """A document reference must have either a name or a document.

    Either Name is set, or an IfcDocumentInformation lists the reference, but not both.

    Leave Name unset where a document lists the reference. Otherwise set it.
    """
    document = next(iter(reference.ReferenceToDocument), None)
    return _must_have_name_or_document(reference, "ReferenceToDocument", document)


@rule("IfcDocumentReference.WR1", releases=SINCE_IFC4)
def is_either_named_or_refers_to_a_document(reference: ifc4.IfcDocumentReference) -> Violation:
    """A document reference must have either a name or a document.

    Exactly one of Name and ReferencedDocument is set.

    Leave Name unset where there is a ReferencedDocument. Otherwise set it.
    """
    document = reference.ReferencedDocument
    return _must_have_name_or_document(reference, "ReferencedDocument", document)


@rule("IfcTable.WR1")
@rule("IfcTable.WR2", releases=IFC2X3)
def rows_are_equally_long(table: ifc4.IfcTable) -> Violation:
    """The rows of a table must be equally long.

    Each row has as many cells as the first.

    Give every row a cell for each column.
    """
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
def has_at_most_one_heading(table: ifc4.IfcTable) -> Violation:
    """A table must have at most one heading row.

    IsHeading is true in no more than one row.

    Merge the heading rows, or set IsHeading to false on the others.
    """
    headings = table.NumberOfHeadings
    if headings is None or headings <= 1:
        return None
    return f"Rows has {headings} headings but may have at most one."
