"""Colours as surface styles, for bodies and materials."""

import re
from collections.abc import Sequence

from ifcxml.build.coordinates import finite, items_of
from ifcxml.build.factory import Factory
from ifcxml.core.entity import Entity, brief
from ifcxml.errors import InvalidValueError

Colour = str | Sequence[float]
Rgba = tuple[float, ...]


def rgba_of(colour: Colour) -> Rgba:
    """Red, green, blue and opacity, each from 0 to 1; raises for what is no colour."""
    parts: list[float] = []
    if not isinstance(colour, str):
        parts = [finite(each, "Each number of colour") for each in items_of(colour, "colour")]
    elif re.fullmatch("#([0-9a-fA-F]{2}){3,4}", colour):
        parts = [each / 255 for each in bytes.fromhex(colour[1:])]
    if len(parts) not in (3, 4) or not all(0 <= each <= 1 for each in parts):
        raise InvalidValueError(
            "colour must be '#rrggbb', '#rrggbbaa', or three or four numbers from 0 to 1, "
            f"not {brief(colour)}."
        )
    return (*parts, 1.0)[:4]


def surface_style(new: Factory, rgba: Rgba) -> Entity:
    """What an IfcStyledItem of the release takes as its style."""
    red, green, blue, opacity = rgba
    values = {
        "SurfaceColour": new("IfcColourRgb", Red=red, Green=green, Blue=blue),
        "Transparency": 1 - opacity,
    }
    if not new.is_ifc2x3:
        return new("IfcSurfaceStyle", Side="BOTH", Styles=[new("IfcSurfaceStyleShading", **values)])
    # In IFC2X3 only the subtype has a transparency.
    rendering = new("IfcSurfaceStyleRendering", ReflectanceMethod="NOTDEFINED", **values)
    style = new("IfcSurfaceStyle", Side="BOTH", Styles=[rendering])
    return new("IfcPresentationStyleAssignment", Styles=[style])


def material_style(new: Factory, material: Entity, style: Entity, context: Entity) -> Entity:
    """The IfcMaterialDefinitionRepresentation that gives a material a style."""
    items = [new("IfcStyledItem", Styles=[style])]
    styled = new("IfcStyledRepresentation", ContextOfItems=context, Items=items)
    return new(
        "IfcMaterialDefinitionRepresentation",
        Representations=[styled],
        RepresentedMaterial=material,
    )
