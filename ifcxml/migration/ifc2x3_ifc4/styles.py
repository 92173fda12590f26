"""Styles, colours and layers, between IFC2X3 and IFC4."""

from ifcxml.core.codes import Code
from ifcxml.migration.ifc2x3_ifc4.meshes import item_at
from ifcxml.migration.records import Record, records_in
from ifcxml.migration.schema_map import Run, converts


@converts("IfcAnnotationOccurrence")
def annotation_occurrences_become_styled_items(run: Run, occurrence: Record) -> None:
    run.retype(occurrence, "IfcStyledItem")


@converts("IfcShapeRepresentation.Items")
def shapes_hold_items_and_not_their_styles(run: Run, shape: Record) -> None:
    items = shape["Items"] or ()
    if any(run.is_a(each, "IfcAnnotationOccurrence") and each["Item"] for each in items):
        shape["Items"] = tuple(
            (each["Item"] if run.is_a(each, "IfcAnnotationOccurrence") else None) or each
            for each in items
        )
        run.report(Code.VALUE_CHANGED, shape, "Items now has what its annotations style.")


@converts("IfcOneDirectionRepeatFactor")
def repeat_factors_give_way_to_vectors(run: Run, factor: Record) -> None:
    vectors = [factor[name] for name in ("RepeatFactor", "SecondRepeatFactor") if factor[name]]
    run.replace(factor, vectors, "is replaced by its vectors")


@converts("IfcFillAreaStyleHatching.StartOfNextHatchLine")
def vectors_become_repeat_factors(run: Run, hatching: Record) -> None:
    if type(vector := hatching["StartOfNextHatchLine"]) is Record:
        factor = run.new("IfcOneDirectionRepeatFactor", hatching, RepeatFactor=vector)
        hatching["StartOfNextHatchLine"] = factor
        run.report(Code.VALUE_CHANGED, hatching, "StartOfNextHatchLine becomes a repeat factor.")


@converts("IfcPresentationLayerWithStyle.AssignedItems")
def styled_layers_hold_items(run: Run, layer: Record) -> None:
    """A representation on a layer stands for those of its items that have no layer of their own."""
    assigned = layer["AssignedItems"]
    if not any(run.is_a(each, "IfcRepresentation") for each in assigned):
        return
    if "on a layer" not in run.shared:
        layers = run.of("IfcPresentationLayerAssignment")
        run.shared["on a layer"] = {i for each in layers for i in records_in(each["AssignedItems"])}
    items = []
    for each in assigned:
        if run.is_a(each, "IfcRepresentation"):
            items += [item for item in each["Items"] if item not in run.shared["on a layer"]]
        else:
            items.append(each)
    if items and all(run.is_a(e, "IfcGeometricRepresentationItem", "IfcMappedItem") for e in items):
        layer["AssignedItems"] = tuple(dict.fromkeys(items))
        run.report(Code.VALUE_CHANGED, layer, "AssignedItems has the items of its representations.")
    else:
        run.retype(layer, "IfcPresentationLayerAssignment")


@converts("IfcIndexedColourMap")
def colour_maps_become_styles(run: Run, colours: Record) -> None:
    mesh, numbers = colours["MappedTo"], colours["ColourIndex"]
    if ("faces", mesh) not in run.shared:
        run.lose(colours, "it needs its mesh")
        return
    palette = colours["Colours"]["ColourList"]
    transparency = None if colours["Opacity"] is None else 1 - colours["Opacity"]
    styles = {}
    for number in dict.fromkeys(numbers):
        shading = run.new(
            "IfcSurfaceStyleRendering",
            colours,
            SurfaceColour=_colour(run, colours, item_at(palette, number)),
            Transparency=transparency,
            ReflectanceMethod="NOTDEFINED",
        )
        style = run.new("IfcSurfaceStyle", colours, Side="BOTH", Styles=(shading,))
        styles[number] = (run.new("IfcPresentationStyleAssignment", colours, Styles=(style,)),)
    if "styled" not in run.shared:
        run.shared["styled"] = {each["Item"] for each in run.of("IfcStyledItem")}
    items = run.shared["faces", mesh]
    if len(styles) == 1 and mesh not in run.shared["styled"]:
        items = [mesh]
    for item, number in zip(items, numbers, strict=False):
        if item:
            run.new("IfcStyledItem", colours, Item=item, Styles=styles[number])
    run.shared.setdefault(("used", colours["Colours"]), set()).update(numbers)
    run.note_kept(colours, "MappedTo", "Opacity", "Colours", "ColourIndex")
    if colours["Opacity"] is not None:
        message = f"Opacity {colours['Opacity']} becomes a Transparency of {transparency:g}."
        run.report(Code.VALUE_CHANGED, colours, message)
    run.replace(colours, [], "becomes a style for each colour")


@converts("IfcColourRgbList.ColourList")
def colour_lists_give_way_to_colours(run: Run, colours: Record) -> None:
    """A colour that no face has stays unused."""
    used = run.shared.get(("used", colours), ())
    for number, parts in enumerate(colours["ColourList"], 1):
        if number not in used:
            _colour(run, colours, parts)
    run.note_kept(colours, "ColourList")


def _colour(run: Run, beside: Record, parts: tuple[float, ...]) -> Record:
    values = dict(zip(("Red", "Green", "Blue"), parts, strict=True))
    return run.new("IfcColourRgb", beside, **values)


@converts("IfcStyledItem.Styles")
def styles_get_an_assignment(run: Run, item: Record) -> None:
    styles = item["Styles"]
    if len(styles) > 1 or not run.is_a(styles[0], "IfcPresentationStyleAssignment"):
        inner = [
            s
            for each in styles
            for s in (each["Styles"] if each.type.endswith("Assignment") else [each])
        ]
        key = "assignment", *inner
        if key not in run.shared:
            run.shared[key] = run.new("IfcPresentationStyleAssignment", item, Styles=tuple(inner))
        item["Styles"] = (run.shared[key],)
        run.report(Code.VALUE_CHANGED, item, "Styles go into an IfcPresentationStyleAssignment.")


@converts("IfcSurfaceStyleShading.Transparency")
def transparent_shading_is_rendering(run: Run, shading: Record) -> None:
    if shading.type == "IfcSurfaceStyleShading" and shading["Transparency"] is not None:
        run.retype(shading, "IfcSurfaceStyleRendering")
