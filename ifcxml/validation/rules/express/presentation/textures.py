"""Rules of textures and their mapping."""

from typing import Any

from ifcxml.validation.rules.assertions import must_be_a, must_be_one_of, must_be_within
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4


def _bits(data: bytes) -> int:
    return 8 * len(data) - getattr(data, "padding", 0)


def _must_span_a_pixel(texture: Any, name: str) -> Violation:
    size = getattr(texture, name)
    return None if size >= 1 else f"{name} is {size} but must be at least 1."


@rule("IfcBlobTexture.WR11", releases=IFC2X3)
@rule("IfcBlobTexture.SupportedRasterFormat", releases=SINCE_IFC4)
def raster_format_is_supported(texture: Any) -> Violation:
    return must_be_one_of(texture, "RasterFormat", "BMP", "JPG", "GIF", "PNG")


@rule("IfcBlobTexture.RasterCodeByteStream", releases=SINCE_IFC4)
def raster_is_whole_bytes(texture: Any) -> Violation:
    bits = _bits(texture.RasterCode)
    return f"RasterCode has {bits} bits but must have a multiple of 8." if bits % 8 else None


@rule("IfcPixelTexture.WR21", releases=IFC2X3)
@rule("IfcPixelTexture.MinPixelInS", releases=SINCE_IFC4)
def texture_has_a_width(texture: Any) -> Violation:
    return _must_span_a_pixel(texture, "Width")


@rule("IfcPixelTexture.WR22", releases=IFC2X3)
@rule("IfcPixelTexture.MinPixelInT", releases=SINCE_IFC4)
def texture_has_a_height(texture: Any) -> Violation:
    return _must_span_a_pixel(texture, "Height")


@rule("IfcPixelTexture.WR23", releases=IFC2X3)
@rule("IfcPixelTexture.NumberOfColours", releases=SINCE_IFC4)
def pixels_have_one_to_four_components(texture: Any) -> Violation:
    return must_be_within(texture, "ColourComponents", 1, 4)


@rule("IfcPixelTexture.WR24", releases=IFC2X3)
@rule("IfcPixelTexture.SizeOfPixelList", releases=SINCE_IFC4)
def pixels_fill_the_texture(texture: Any) -> Violation:
    count, width, height = len(texture.Pixel), texture.Width, texture.Height
    if count == width * height:
        return None
    return f"Pixel has length {count} but must have Width ({width}) times Height ({height}) items."


@rule("IfcPixelTexture.PixelAsByteAndSameLength", releases=SINCE_IFC4)
def pixels_are_equally_many_bytes(texture: Any) -> Violation:
    first = _bits(texture.Pixel[0])
    if first % 8:
        return f"Pixel 1 has {first} bits but must have a multiple of 8."
    for number, bits in enumerate(map(_bits, texture.Pixel), 1):
        if bits != first:
            return f"Pixel {number} has {bits} bits but must have as many as the first ({first})."
    return None


@rule("IfcTextureMap.WR11", releases=IFC2X3)
def texture_is_mapped_on_faces(map_: Any) -> Violation:
    # The schema layer reports a map that no surface uses.
    item = map_.AnnotatedSurface[0].Item if map_.AnnotatedSurface else None
    models = ("IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel")
    breps = ("IfcFacetedBrep", "IfcFacetedBrepWithVoids")
    return must_be_a("The Item of AnnotatedSurface", item, *models, *breps)
