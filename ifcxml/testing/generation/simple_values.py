"""Values of the simple types: ordinary ones that keep their types' rules, and awkward ones."""

from ifcxml.guid import guid_from
from ifcxml.schema.datatypes import BINARY, INTEGER, REAL, STRING, DataType, DefinedType
from ifcxml.values import UNKNOWN

# For the types whose values have a form or a narrow range.
BY_TYPE: dict[str, object] = {
    "IfcArcIndex": (1, 2, 3),
    "IfcBoxAlignment": "center",
    "IfcCompoundPlaneAngleMeasure": (-49, -8, -30, -250000),
    "IfcDate": "2024-02-29",
    "IfcDateTime": "2024-02-29T13:45:30",
    "IfcDaylightSavingHour": 1,
    "IfcDimensionCount": 3,
    "IfcDuration": "P1DT2H30M",
    "IfcFontStyle": "italic",
    "IfcFontVariant": "small-caps",
    "IfcFontWeight": "700",
    "IfcLanguageId": "en-GB",
    "IfcLineIndex": (1, 2),
    "IfcTextAlignment": "justify",
    "IfcTextDecoration": "underline",
    "IfcTextFontName": "Helvetica",
    "IfcTextTransformation": "uppercase",
    "IfcTime": "13:45:30",
    "IfcTimeStamp": 1709214330,
    "IfcURIReference": "https://example.com/a?b=c&d=e",
    "IfcYearNumber": 2024,
}


def simple_value(type_: DataType, name: str, serial: int) -> object:
    """A value that differs from those of its neighbours, so that a mix-up shows."""
    lineage = [each.name for each in type_.lineage] if isinstance(type_, DefinedType) else []
    base = type_.underlying
    if "IfcGloballyUniqueId" in lineage:
        return guid_from(str(serial))
    if base is STRING:
        width = type_.most_characters if isinstance(type_, DefinedType) else None
        return f"{name}-{serial}"[-(width or 255) :]
    if base is REAL:
        # Between 0 and 1, which suits ratios and angles too.
        return 100.5 + serial % 50 if "IfcLengthMeasure" in lineage else (1 + serial % 63) / 64
    if base is INTEGER:
        return 1 + serial % 7
    if base is BINARY:
        return (0xC0FFEE00 + serial % 256).to_bytes(4)
    return True


TEXTS = {
    "Empty": "",
    "One space": " ",
    "Spaces at both ends": "  a  b  ",
    "Tab": "a\tb",
    "Line feed": "a\nb\n",
    "Carriage return": "a\rb\r\nc",
    "Apostrophes": "'It's 5'' long'",
    "Quotation marks": '"3/4" pipe"',
    "Backslashes": "C:\\new\\S\\table\\",
    "Like STEP's escapes": "\\X2\\00E4\\X0\\ \\X\\E4 \\S\\d \\N\\",
    "Like STEP's syntax": "#1=IFCWALL($,*,.T.);/* ENDSEC; */",
    "Dollar": "$",
    "Like XML's syntax": "<a b='c'/> <!-- d --> <![CDATA[e]]> <?f?>",
    "Like XML's escapes": "& &amp; &#228; &nbsp;",
    "Like a number": "007.50",
    "Like a boolean": "true",
    "Like a formula": "=1+1",
    "Like a format": "%s %n {0} ${HOME}",
    "Latin-1": "Tür à côté, ÿ ß Ø ½ ±5°",
    "Windows-1252": "€ \u2018a\u2019 \u2013 œ",
    "Greek and Cyrillic": "Τοίχος Стена",
    "Chinese, Japanese and Korean": "墙 かべ 벽",
    "Right to left": "جدار קיר",
    "Beyond 16 bits": "\U0001f3d7 \U00020bb7",
    "Composed and combining": "\u00e9 e\u0301",
    "Unusual blanks": "a\u00a0b\u200bc\u0085d\u2028e\ufeff",
    "255 characters": "ä" * 255,
}
LONG_TEXT = "0123456789" * 4000  # beyond 15 bits
REALS = {
    "Zero": 0.0,
    "Negative zero": -0.0,
    "Whole": 3.0,
    "Negative": -2.5,
    "A tenth": 0.1,
    "17 digits": 0.30000000000000004,
    "A third": 1 / 3,
    "Just over one": 1.0000000000000002,
    "Small exponent": 1e-5,
    "Large exponent": 1e21,
    "Map coordinate": 5438773.123456789,
    "Whole, beyond 53 bits": 9007199254740994.0,
    "Beyond 32-bit floats": 3.5e38,
    "Largest": 1.7976931348623157e308,
    "Smallest normal": 2.2250738585072014e-308,
    "Smallest": 5e-324,
}
INTEGERS = {"Zero": 0, "Negative": -1, "Most in 32 bits": 2**31 - 1, "Least in 32 bits": -(2**31)}
LONG_INTEGERS = {
    "Beyond 32 bits": 2**31,
    "Beyond 53 bits": 2**53 + 1,
    "Most in 64 bits": 2**63 - 1,
    "Least in 64 bits": -(2**63),
}
LOGICALS = {"True": True, "False": False, "Unknown": UNKNOWN}
