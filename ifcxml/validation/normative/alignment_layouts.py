"""The normative rules of alignments' layouts: horizontal, vertical and cant."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, TypeAlias

from ifcxml.core.entity import Entity, label
from ifcxml.queries.structure import AGGREGATION, NESTING
from ifcxml.validation.rules.assertions import all_must_be, labelled, must_be_a, shown
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC4X3

if TYPE_CHECKING:
    from ifcxml import ifc4x3

HORIZONTAL, VERTICAL, CANT = LAYOUTS = (
    "IfcAlignmentHorizontal",
    "IfcAlignmentVertical",
    "IfcAlignmentCant",
)


DesignParameters: TypeAlias = (
    "ifc4x3.IfcAlignmentHorizontalSegment | ifc4x3.IfcAlignmentVerticalSegment"
    " | ifc4x3.IfcAlignmentCantSegment"
)


def layout_counts(alignment: ifc4x3.IfcAlignment) -> tuple[int, ...]:
    """How many horizontal, vertical and cant layouts the alignment nests."""
    nested = NESTING.children(alignment)
    return tuple(sum(each.is_a(kind) for each in nested) for kind in LAYOUTS)


def design_parameters(layout: Entity) -> list[DesignParameters]:
    """The DesignParameters of each of the layout's segments, in order."""
    found = (getattr(each, "DesignParameters", None) for each in NESTING.children(layout))
    return [each for each in found if each is not None]


def _alignments(objects: list[Entity]) -> list[Entity]:
    return [each for each in objects if each.is_a("IfcAlignment")]


def _layouts_in_words(alignment: ifc4x3.IfcAlignment) -> str:
    return "It nests {} horizontal, {} vertical and {} cant layouts".format(
        *layout_counts(alignment)
    )


@rule("IfcAlignment.ALB002", releases=IFC4X3)
def an_alignment_aggregates_only_alignments(alignment: ifc4x3.IfcAlignment) -> Violation:
    """Alignments and layouts must have parts of their own kind.

    An alignment aggregates only alignments. A layout nests only IfcAlignmentSegment, with design
    parameters of its own kind: horizontal, vertical or cant.

    Attach layouts to an alignment with IfcRelNests, and move each segment to the layout of its
    kind.
    """
    return all_must_be("IsDecomposedBy", AGGREGATION.children(alignment), "IfcAlignment")


@rule(*labelled("ALB002", *LAYOUTS))
def a_layout_nests_segments_of_its_own_kind(layout: ifc4x3.IfcLinearElement) -> Violation:
    return all_must_be(
        "IsNestedBy", NESTING.children(layout), "IfcAlignmentSegment"
    ) or all_must_be("DesignParameters", design_parameters(layout), f"{layout.is_a()}Segment")


@rule("IfcAlignment.ALB003", releases=IFC4X3)
def an_alignment_nests_layouts_and_referents(alignment: ifc4x3.IfcAlignment) -> Violation:
    """An alignment must nest only layouts and referents.

    Each object nested in an IfcAlignment is a horizontal, vertical or cant layout, or an
    IfcReferent.

    Nest segments in their layout. Link other products to the alignment with IfcRelPositions.
    """
    return all_must_be("IsNestedBy", NESTING.children(alignment), *LAYOUTS, "IfcReferent")


@rule("IfcAlignment.ALB004", releases=IFC4X3)
def an_alignment_is_a_part_of_the_project(alignment: ifc4x3.IfcAlignment) -> Violation:
    """An alignment must be a part of the project.

    Each IfcAlignment is aggregated under the IfcProject, directly or at any depth.

    Add an IfcRelAggregates from the project to the alignment, or to its parent alignment.
    """
    if any(each.is_a("IfcProject") for each in AGGREGATION.all_above(alignment)):
        return None
    return "It must be a part of the IfcProject, at some depth; add an IfcRelAggregates."


@rule("IfcAlignment.ALB010", releases=IFC4X3, severity="warning")
def a_horizontal_layout_has_a_referent(alignment: ifc4x3.IfcAlignment) -> Violation:
    """An alignment should have a referent for its stationing.

    An alignment that nests a horizontal layout nests an IfcReferent too.

    Nest a referent that gives the starting station.
    """
    nested = NESTING.children(alignment)
    if any(e.is_a(HORIZONTAL) for e in nested) and not any(e.is_a("IfcReferent") for e in nested):
        return "It should nest an IfcReferent that gives its starting station."
    return None


@rule("IfcAlignmentVerticalSegment.ALB012")
def only_an_arc_has_a_radius(segment: ifc4x3.IfcAlignmentVerticalSegment) -> Violation:
    """A vertical segment's radius must fit its kind.

    Only a CIRCULARARC or PARABOLICARC has a RadiusOfCurvature. A parabola's is its length divided
    by the end gradient less the start gradient.

    Leave RadiusOfCurvature unset, or compute it in that way, with its sign.
    """
    radius, kind = segment.RadiusOfCurvature, segment.PredefinedType
    if radius is None or kind == "CIRCULARARC":
        return None
    if kind != "PARABOLICARC":
        return f"RadiusOfCurvature must be unset for a {kind} segment."
    change = segment.EndGradient - segment.StartGradient
    wanted = segment.HorizontalLength / change if change else math.inf
    if math.isclose(radius, wanted, abs_tol=1e-3):
        return None
    return f"RadiusOfCurvature is {radius} but the length and the gradients give {wanted:.10g}."


@rule(*labelled("ALB015", *LAYOUTS))
def a_layout_ends_with_an_empty_segment(layout: ifc4x3.IfcLinearElement) -> Violation:
    """A layout must end with a segment of length 0.

    The last segment of each horizontal, vertical and cant layout has no length, and so marks the
    end point.

    Append a segment of length 0 at the end of the last real one.
    """
    if segments := design_parameters(layout):
        last = segments[-1]
        length = last.SegmentLength if hasattr(last, "SegmentLength") else last.HorizontalLength
        if length:
            return f"Its last segment, {label(last)}, is {shown(length)} long; add one of length 0."
    return None


@rule("IfcAlignment.ALB030", releases=IFC4X3)
def an_alignment_has_a_local_placement(alignment: ifc4x3.IfcAlignment) -> Violation:
    """An alignment must have a local placement.

    The ObjectPlacement of an IfcAlignment is an IfcLocalPlacement.

    Replace the linear or grid placement with an IfcLocalPlacement.
    """
    return must_be_a("ObjectPlacement", alignment.ObjectPlacement, "IfcLocalPlacement")


@rule("IfcAlignment.ALB031", releases=IFC4X3)
def a_lone_alignment_has_one_of_each_layout(alignment: ifc4x3.IfcAlignment) -> Violation:
    """An alignment must have a valid set of layouts.

    An alignment without parent or child alignments nests one horizontal layout; or that and one
    vertical; or those two and one cant.

    Add the missing layout. Put further vertical layouts into child alignments.
    """
    relatives = _alignments(AGGREGATION.parents(alignment) + AGGREGATION.children(alignment))
    if relatives or not alignment.IsNestedBy:
        return None
    if layout_counts(alignment) in ((1, 0, 0), (1, 1, 0), (1, 1, 1)):
        return None
    return (
        f"{_layouts_in_words(alignment)}, but must have one horizontal, then perhaps one vertical, "
        "and then perhaps one cant."
    )


@rule("IfcAlignment.ALB032", releases=IFC4X3)
def child_alignments_share_the_horizontal_layout(alignment: ifc4x3.IfcAlignment) -> Violation:
    """Child alignments must share their parent's horizontal layout.

    A parent alignment nests just one horizontal layout. Each child nests one vertical and perhaps
    one cant, and has no children.

    Keep the horizontal layout in the parent, and move each vertical with its cant into a child.
    """
    counts, children = layout_counts(alignment), _alignments(AGGREGATION.children(alignment))
    if _alignments(AGGREGATION.parents(alignment)):
        if children:
            return f"It is a child alignment, so it must not aggregate {label(children[0])}."
        if counts not in ((0, 1, 0), (0, 1, 1)):
            return f"{_layouts_in_words(alignment)}; a child has one vertical and perhaps one cant."
    elif children and counts != (1, 0, 0):
        return f"{_layouts_in_words(alignment)}; a parent has just one horizontal."
    return None
