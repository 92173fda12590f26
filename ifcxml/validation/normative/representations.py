"""The normative rules of contexts, and of the identifiers and types of representations."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING, cast

from ifcxml.core.entity import Entity, entities_in, entity_type, label
from ifcxml.support.wording import counted, did_you_mean, listed
from ifcxml.validation.rules.assertions import all_must_be, shown
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4

if TYPE_CHECKING:
    from ifcxml import ifc4, ifc4x3

_CONTEXT_TYPES = ("Model", "Plan", "NotDefined")
_SPACE_BODIES = ("SweptSolid", "Clipping", "Brep", "Tessellation")
# The words for each attribute, by the release that brought them.
_WORDS = {
    ("IfcShapeRepresentation", "RepresentationIdentifier"): {
        "IFC4": """
            Annotation Axis Body Box Clearance CoG FootPrint Lighting Profile Reference Surface
        """,
        "IFC4X1": "Body-Fallback",
    },
    ("IfcShapeRepresentation", "RepresentationType"): {
        "IFC2X3": """
            AdvancedSweptSolid Annotation2D BoundingBox Brep CSG Clipping Curve2D GeometricCurveSet
            GeometricSet MappedRepresentation SectionedSpine SolidModel SurfaceModel SweptSolid
        """,
        "IFC4": """
            AdvancedBrep AdvancedSurface Curve Curve3D FillArea LightSource Point PointCloud Surface
            Surface2D Surface3D Tessellation Text
        """,
        "IFC4X3": "SectionedSurface Segment",
    },
    ("IfcTopologyRepresentation", "RepresentationType"): {
        "IFC2X3": "Edge Face Path Shell Undefined Vertex"
    },
}


def allowed_words(release: str, entity: str, attribute: str) -> list[str]:
    """Nothing, if the release has no list for the attribute."""
    table = _WORDS.get((entity, attribute), {})
    return [word for since, words in table.items() if since <= release for word in words.split()]


def representations_of(
    product: ifc4.IfcProduct | ifc4x3.IfcProduct,
) -> list[ifc4.IfcRepresentation]:
    """The product's representations, without anything of a wrong type."""
    found = entities_in(getattr(product.Representation, "Representations", None))
    return cast("list[ifc4.IfcRepresentation]", [e for e in found if e.is_a("IfcRepresentation")])


def composite_curves_of(product: ifc4x3.IfcProduct) -> list[ifc4x3.IfcCompositeCurve]:
    """The composite curves among the items of the product's representations."""
    items = (item for each in representations_of(product) for item in entities_in(each.Items))
    return cast("list[ifc4x3.IfcCompositeCurve]", [e for e in items if e.is_a("IfcCompositeCurve")])


def _not_among(entity: Entity, name: str, words: list[str]) -> str:
    value = getattr(entity, name)
    advice = did_you_mean(value or "", words) or f" Use {listed(words)}."
    return f"{name} of {label(entity)} is {shown(value)}, which is not a standard one.{advice}"


@rule("IfcProject.GEM051", releases=IFC2X3, severity="warning")
@rule("IfcContext.GEM051", releases=SINCE_IFC4, severity="warning")
def a_project_has_geometric_contexts(project: ifc4.IfcContext) -> Violation:
    """A project should have geometric contexts of standard types.

    A project has at least one context. Each context of a project or library is geometric, and has
    the ContextType 'Model', 'Plan' or 'NotDefined'.

    List an IfcGeometricRepresentationContext of the type 'Model' in RepresentationContexts.
    """
    contexts = cast(
        "list[ifc4.IfcRepresentationContext]", list(entities_in(project.RepresentationContexts))
    )
    if not contexts and project.is_a("IfcProject"):
        return "RepresentationContexts should have an IfcGeometricRepresentationContext."
    wrong = (each for each in contexts if each.ContextType not in _CONTEXT_TYPES)
    return all_must_be(
        "RepresentationContexts", contexts, "IfcGeometricRepresentationContext"
    ) or next((_not_among(each, "ContextType", [*_CONTEXT_TYPES]) for each in wrong), None)


@rule("IfcGeometricRepresentationContext.GEM052", releases=SINCE_IFC4, severity="warning")
def a_context_has_standard_sub_contexts(
    context: ifc4.IfcGeometricRepresentationContext,
) -> Violation:
    """A context should have sub-contexts with standard identifiers.

    Each top-level geometric context has a sub-context. A sub-context's ContextIdentifier is a
    standard one, such as 'Body', 'Axis' or 'FootPrint'.

    Add a sub-context for each identifier that the shapes use, and let the shapes refer to it.
    """
    if not context.is_a("IfcGeometricRepresentationSubContext"):
        return None if context.HasSubContexts else "It should have a sub-context, such as Body."
    release = entity_type(context).release.name
    words = allowed_words(release, "IfcShapeRepresentation", "RepresentationIdentifier")
    if context.ContextIdentifier in words:
        return None
    return _not_among(context, "ContextIdentifier", words)


@rule("IfcSpace.GEM002")
def a_space_has_one_solid_body(space: ifc4.IfcSpace) -> Violation:
    """A space must have one solid body.

    A space has one Body, of the type SweptSolid, Clipping, Brep or Tessellation. With a Brep it has
    one FootPrint too.

    Export the room's volume as a solid. Check that the room is enclosed and has a height.
    """
    shapes = representations_of(space)
    bodies = [each for each in shapes if each.RepresentationIdentifier == "Body"]
    if len(bodies) != 1:
        return f"It has {counted(len(bodies), 'Body representation')} but must have one."
    kind = bodies[0].RepresentationType
    if kind not in _SPACE_BODIES:
        return f"The type of its Body is {shown(kind)} but must be {listed(_SPACE_BODIES)}."
    if kind == "Brep" and sum(each.RepresentationIdentifier == "FootPrint" for each in shapes) != 1:
        return "Its Body is a Brep, so it must have one FootPrint representation too."
    return None


@rule("IfcProduct.GEM003")
def identifiers_differ(product: ifc4.IfcProduct) -> Violation:
    """A product must use each representation identifier once.

    No two representations of one product have the same RepresentationIdentifier.

    Merge their items into one representation, or correct an identifier.
    """
    counts = Counter(each.RepresentationIdentifier for each in representations_of(product))
    for name, count in counts.items():
        if name is not None and count > 1:
            return f"It has {count} representations called {name!r}; merge or rename them."
    return None


@rule("IfcProduct.GEM004")
def identifiers_and_types_are_standard_ones(product: ifc4.IfcProduct) -> Violation:
    """Representations must have standard identifiers and types.

    RepresentationIdentifier and RepresentationType are among the words that the release lists,
    where it has a list.

    Use the standard word, in its exact letter case. The message suggests one.
    """
    release = entity_type(product).release.name
    for each in representations_of(product):
        for name in ("RepresentationIdentifier", "RepresentationType"):
            words = allowed_words(release, each.is_a(), name)
            if words and getattr(each, name) not in (None, *words):
                return _not_among(each, name, words)
    return None


@rule("IfcShapeRepresentation.BBX001")
def a_box_is_a_bounding_box(shape: ifc4.IfcShapeRepresentation) -> Violation:
    """A Box representation must be a bounding box.

    The identifier is 'Box' exactly when the type is 'BoundingBox'.

    Use the two together for an IfcBoundingBox, and neither for other geometry.
    """
    identifier, kind = shape.RepresentationIdentifier, shape.RepresentationType
    if (identifier == "Box") == (kind == "BoundingBox"):
        return None
    return (
        f"The identifier is {shown(identifier)} and the type {shown(kind)}, "
        "but 'Box' and 'BoundingBox' must come together."
    )


@rule("IfcShapeRepresentation.MPD001")
def mapped_representations_agree(shape: ifc4.IfcShapeRepresentation) -> Violation:
    """Mapped representations must agree with the one that maps them.

    Each mapped representation has the identifier of the representation that maps it, and all have
    one type.

    Map a Body only into a Body, an Axis into an Axis, and so on. Export the mapped shapes with one
    type.
    """
    sources = (getattr(each, "MappingSource", None) for each in entities_in(shape.Items))
    mapped = [each.MappedRepresentation for each in sources if each and each.MappedRepresentation]
    for each in mapped:
        if each.RepresentationIdentifier != shape.RepresentationIdentifier:
            return (
                f"It maps {label(each)}, which is {shown(each.RepresentationIdentifier)} "
                f"but must be its own, {shown(shape.RepresentationIdentifier)}."
            )
    if len(kinds := {each.RepresentationType for each in mapped}) > 1:
        return f"It maps the types {listed(sorted(map(shown, kinds)), 'and')}, but must map one."
    return None
