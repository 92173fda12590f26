"""Deprecated geometry, and the identifiers and contexts that later releases demand of shapes."""

from ifcxml.core.codes import Code
from ifcxml.core.entity import entities_in, label
from ifcxml.core.instances import Instance
from ifcxml.migration.modern.editor import Editor, modernizes
from ifcxml.queries.structure import referring
from ifcxml.validation.normative.representations import allowed_words
from ifcxml.validation.rules.releases import IFC4X3, SINCE_IFC4

_CONTEXT, _SUB_CONTEXT = "IfcGeometricRepresentationContext", "IfcGeometricRepresentationSubContext"
# The identifiers of IFC2X3's time, and those that stand for them, the nearest first.
_IDENTIFIERS = {
    "boundary": ("FootPrint",),
    "boundingbox": ("Box",),
    "facetation": ("Body",),
    "plan": ("FootPrint", "Annotation"),
    "walkingline": ("Axis",),
}
_VIEWS = {"Model": "MODEL_VIEW", "Plan": "PLAN_VIEW"}


@modernizes("IfcFaceBasedSurfaceModel", releases=SINCE_IFC4)
def face_based_models_become_shell_based(editor: Editor, surface: Instance) -> None:
    shells = surface.FbsmFaces
    editor.retype(surface, "IfcShellBasedSurfaceModel", FbsmFaces=None, SbsmBoundary=shells)
    for each in shells:
        # An open shell, even where the faces enclose a volume: a surface does not become a solid.
        if each.is_a() == "IfcConnectedFaceSet":
            editor.retype(each, "IfcOpenShell")


@modernizes("IfcTrapeziumProfileDef", releases=IFC4X3)
def trapeziums_become_outlines(editor: Editor, profile: Instance) -> None:
    names = ("BottomXDim", "TopXDim", "YDim", "TopXOffset")
    bottom, top, height, offset = (getattr(profile, each) for each in names)
    corners = ((0.0, 0.0), (bottom, 0.0), (offset + top, height), (offset, height))
    # The position is at the centre of the bounding box.
    centre = (min(0.0, offset) + max(bottom, offset + top)) / 2
    position = profile.Position
    points = [
        editor.new("IfcCartesianPoint", profile, Coordinates=_placed(position, x - centre, y))
        for x, y in ((x, y - height / 2) for x, y in corners)
    ]
    outline = editor.new("IfcPolyline", profile, Points=(*points, points[0]))
    sizes = ", ".join(f"{each} {getattr(profile, each)!r}" for each in names)
    editor.report(Code.VALUE_CHANGED, profile, f"{sizes} become the corners of OuterCurve.")
    editor.assign(profile, Position=None)
    editor.retype(
        profile, "IfcArbitraryClosedProfileDef", OuterCurve=outline, **dict.fromkeys(names)
    )
    if position is not None:
        editor.remove_unused(position, f"is applied to the corners of {label(profile)}")


def _placed(position: Instance | None, x: float, y: float) -> tuple[float, float]:
    if position is None:
        return x, y
    (cos, sin), (east, north) = position.P[0].DirectionRatios, position.Location.Coordinates
    return east + x * cos - y * sin, north + x * sin + y * cos


@modernizes("IfcShapeRepresentation", releases=IFC4X3)
def point_clouds_become_points(editor: Editor, shape: Instance) -> None:
    if shape.RepresentationType == "PointCloud":
        editor.assign(shape, RepresentationType="Point")
        editor.report(Code.VALUE_CHANGED, shape, "RepresentationType 'PointCloud' becomes 'Point'.")


@modernizes("IfcShapeRepresentation", releases=SINCE_IFC4)
def identifiers_become_standard_ones(editor: Editor, shape: Instance) -> None:
    old, words = shape.RepresentationIdentifier, _standard_identifiers(editor)
    if old is None or old in words:
        return
    spellings = [each for each in words if each.casefold() == old.casefold()]
    if not (candidates := spellings or _IDENTIFIERS.get(old.casefold())):
        return
    # What is mapped must have the identifier of the shapes that map it, so all change together.
    shapes = [each for each in _mapped_together(shape) if each.RepresentationIdentifier == old]
    taken = {
        other.RepresentationIdentifier
        for each in shapes
        for whole in each.OfProductRepresentation
        for other in whole.Representations
    }
    if new := next((each for each in candidates if each not in taken), None):
        for each in shapes:
            editor.assign(each, RepresentationIdentifier=new)
            message = f"RepresentationIdentifier {old!r} becomes {new!r}."
            editor.report(Code.VALUE_CHANGED, each, message)


def _standard_identifiers(editor: Editor) -> list[str]:
    return allowed_words(editor.release, "IfcShapeRepresentation", "RepresentationIdentifier")


def _mapped_together(shape: Instance) -> list[Instance]:
    """The shape, and all that it maps or is mapped by, directly or not."""
    found, seen = [shape], {shape}
    for each in found:
        items = (item for item in entities_in(each.Items) if item.is_a("IfcMappedItem"))
        near = [*_sources_of(list(items))]
        for usage in (usage for map_ in each.RepresentationMap for usage in map_.MapUsage):
            near += referring(usage, "IfcRepresentation", "Items")
        for other in near:
            if other not in seen:
                seen.add(other)
                found.append(other)
    return found


def _sources_of(items: list[Instance]) -> list[Instance]:
    sources = (getattr(each.MappingSource, "MappedRepresentation", None) for each in items)
    return [each for each in sources if each is not None]


@modernizes(_CONTEXT, releases=SINCE_IFC4)
def contexts_get_sub_contexts(editor: Editor, context: Instance) -> None:
    if context.is_a(_SUB_CONTEXT) or context.HasSubContexts:
        return
    words = _standard_identifiers(editor)
    made: dict[str, Instance] = {}
    for shape in context.RepresentationsInContext:
        word = shape.RepresentationIdentifier
        if word not in words or not shape.is_a("IfcShapeRepresentation"):
            continue
        if word not in made:
            made[word] = editor.new(
                _SUB_CONTEXT,
                context,
                ContextIdentifier=word,
                ContextType=context.ContextType,
                ParentContext=context,
                TargetView=_VIEWS.get(context.ContextType, "NOTDEFINED"),
            )
        editor.assign(shape, ContextOfItems=made[word])
        editor.report(Code.VALUE_CHANGED, shape, f"ContextOfItems is the new sub-context {word}.")
    if made:
        editor.report(Code.VALUE_SET, context, f"It gets the sub-contexts {', '.join(made)}.")


@modernizes(_SUB_CONTEXT, releases=SINCE_IFC4)
def sub_contexts_get_their_shapes_identifier(editor: Editor, context: Instance) -> None:
    old, words = context.ContextIdentifier, _standard_identifiers(editor)
    shapes = (e for e in context.RepresentationsInContext if e.is_a("IfcShapeRepresentation"))
    used = {each.RepresentationIdentifier for each in shapes}
    if old in words or len(used) != 1 or (new := used.pop()) not in words:
        return
    if not old or old.casefold() == new.casefold() or new in _IDENTIFIERS.get(old.casefold(), ()):
        editor.assign(context, ContextIdentifier=new)
        message = f"ContextIdentifier {old or ''!r} becomes {new!r}, as its shapes have."
        editor.report(Code.VALUE_CHANGED, context, message)
