"""Rules of textures and their mapping."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ifcxml.validation.rules.assertions import must_be_a, must_be_one_of, must_be_within
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4

if TYPE_CHECKING:
    from ifcxml import ifc2x3, ifc4


def _bits(data: bytes) -> int:
    return 8 * len(data) - getattr(data, "padding", 0)


def _must_span_a_pixel(texture: ifc4.IfcPixelTexture, name: str) -> Violation:
    size = getattr(texture, name)
    return None if size >= 1 else f"{name} is {size} but must be at least 1."


@rule("IfcBlobTexture.WR11", releases=IFC2X3)
@rule("IfcBlobTexture.SupportedRasterFormat", releases=SINCE_IFC4)
def raster_format_is_supported(texture: ifc4.IfcBlobTexture) -> Violation:
    """An embedded texture must be BMP, JPG, GIF or PNG.

    RasterFormat is one of these four words.

    Write the word in upper case, and JPG for JPEG. Convert an image in any other format.
    """
    return must_be_one_of(texture, "RasterFormat", "BMP", "JPG", "GIF", "PNG")


@rule("IfcBlobTexture.RasterCodeByteStream", releases=SINCE_IFC4)
def raster_is_whole_bytes(texture: ifc4.IfcBlobTexture) -> Violation:
    """An embedded texture must consist of whole bytes.

    The number of bits in RasterCode is a multiple of 8.

    Write the image file's bytes as they are. In STEP, the binary then begins with 0.
    """
    bits = _bits(texture.RasterCode)
    return f"RasterCode has {bits} bits but must have a multiple of 8." if bits % 8 else None


@rule("IfcPixelTexture.WR21", releases=IFC2X3)
@rule("IfcPixelTexture.MinPixelInS", releases=SINCE_IFC4)
def texture_has_a_width(texture: ifc4.IfcPixelTexture) -> Violation:
    """A pixel texture must be at least one pixel wide.

    Width is 1 or more.

    Set Width to the number of pixels in a row.
    """
    return _must_span_a_pixel(texture, "Width")


@rule("IfcPixelTexture.WR22", releases=IFC2X3)
@rule("IfcPixelTexture.MinPixelInT", releases=SINCE_IFC4)
def texture_has_a_height(texture: ifc4.IfcPixelTexture) -> Violation:
    """A pixel texture must be at least one pixel high.

    Height is 1 or more.

    Set Height to the number of rows.
    """
    return _must_span_a_pixel(texture, "Height")


@rule("IfcPixelTexture.WR23", releases=IFC2X3)
@rule("IfcPixelTexture.NumberOfColours", releases=SINCE_IFC4)
def pixels_have_one_to_four_components(texture: ifc4.IfcPixelTexture) -> Violation:
    """A pixel must have one to four components.

    ColourComponents is from 1 to 4.

    Use 1 for grey, 2 for grey with alpha, 3 for RGB and 4 for RGB with alpha.
    """
    return must_be_within(texture, "ColourComponents", 1, 4)


@rule("IfcPixelTexture.WR24", releases=IFC2X3)
@rule("IfcPixelTexture.SizeOfPixelList", releases=SINCE_IFC4)
def pixels_fill_the_texture(texture: ifc4.IfcPixelTexture) -> Violation:
    """The pixels must fill the texture.

    Pixel has Width times Height items.

    Write one binary for each pixel, or correct Width and Height.
    """
    count, width, height = len(texture.Pixel), texture.Width, texture.Height
    if count == width * height:
        return None
    return f"Pixel has length {count} but must have Width ({width}) times Height ({height}) items."


@rule("IfcPixelTexture.PixelAsByteAndSameLength", releases=SINCE_IFC4)
def pixels_are_equally_many_bytes(texture: ifc4.IfcPixelTexture) -> Violation:
    """All pixels must have the same number of whole bytes.

    Each item of Pixel has as many bits as the first, and that is a multiple of 8.

    Write every pixel with all its components, leading zeros included.
    """
    first = _bits(texture.Pixel[0])
    if first % 8:
        return f"Pixel 1 has {first} bits but must have a multiple of 8."
    for number, bits in enumerate(map(_bits, texture.Pixel), 1):
        if bits != first:
            return f"Pixel {number} has {bits} bits but must have as many as the first ({first})."
    return None


@rule("IfcTextureMap.WR11", releases=IFC2X3)
def texture_is_mapped_on_faces(map_: ifc2x3.IfcTextureMap) -> Violation:
    """A texture map must be on geometry with faces.

    The annotated item is a shell-based or face-based surface model, or a faceted brep.

    Export the item with faces, or use an IfcTextureCoordinateGenerator.
    """
    # The schema layer reports a map that no surface uses.
    item = map_.AnnotatedSurface[0].Item if map_.AnnotatedSurface else None
    models = ("IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel")
    breps = ("IfcFacetedBrep", "IfcFacetedBrepWithVoids")
    return must_be_a("The Item of AnnotatedSurface", item, *models, *breps)
