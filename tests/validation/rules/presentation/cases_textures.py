from ifcxml.values import Bits
from tests.support.attribute_cases import attribute_case
from tests.support.rule_cases import case

BLOB, PIXELS = "IfcBlobTexture", "IfcPixelTexture"
TWELVE_BITS = Bits.padded(b"\xff\xf0", 4)

attribute_case(f"{BLOB}.WR11 {BLOB}.SupportedRasterFormat", "RasterFormat", "TIF", "PNG", "'PNG'.")
attribute_case(f"{BLOB}.RasterCodeByteStream", "RasterCode", TWELVE_BITS, b"ab", "has 12 bits but")
attribute_case(f"{PIXELS}.WR21 {PIXELS}.MinPixelInS", "Width", 0, 1, "is 0 but must be at least 1")
attribute_case(f"{PIXELS}.WR22 {PIXELS}.MinPixelInT", "Height", 0, 1, "is 0 but must be at least 1")
for wrong, right in ((0, 1), (5, 4)):
    labels = f"{PIXELS}.WR23 {PIXELS}.NumberOfColours"
    attribute_case(labels, "ColourComponents", wrong, right, "but must be from 1 to 4.")
attribute_case(
    f"{PIXELS}.WR24 {PIXELS}.SizeOfPixelList",
    "Pixel",
    wrong=[b"rgba"] * 5,
    right=[b"rgba"] * 6,
    says="Pixel has length 5 but must have Width (2) times Height (3) items.",
    Width=2,
    Height=3,
)
for wrong, says in (([TWELVE_BITS], "Pixel 1 has 12 bits"), ([b"ab", b"a"], "Pixel 2 has 8 bits")):
    attribute_case(f"{PIXELS}.PixelAsByteAndSameLength", "Pixel", wrong, [b"ab", b"cd"], says)


@case("IfcTextureMap.WR11", says="The Item of AnnotatedSurface is IfcPlane")
def mapped_surface(ifc, broken):
    item = ifc.IfcPlane() if broken else ifc.IfcFacetedBrep()
    ifc.IfcAnnotationSurface(Item=item, TextureCoordinates=ifc.subject())
    ifc.subject()
