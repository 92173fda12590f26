"""The header section. A field with several entries in STEP has one on each line in a `Header`."""

from collections.abc import Mapping

from ifcxml.formats.step import strings
from ifcxml.formats.step.syntax import Parameter
from ifcxml.header import HEADER_FIELDS, Header

_FILE_NAME = tuple(name for name in HEADER_FIELDS if name != "documentation")
_LISTS = ("author", "organization", "documentation")
_SCHEMA_LABELS = {"IFC4X3": "IFC4X3_ADD2"}


def texts_in(parameter: Parameter) -> list[str]:
    """The strings that a header parameter is or holds."""
    if isinstance(parameter, list):
        return [text for each in parameter for text in texts_in(each)]
    quoted = isinstance(parameter, str) and parameter.startswith("'")
    return [strings.decode(str(parameter), lambda _: None)] if quoted else []


def read_header(statements: Mapping[str, list[Parameter]]) -> Header:
    parameters = dict(zip(_FILE_NAME, statements.get("FILE_NAME", ()), strict=False))
    parameters["documentation"] = statements.get("FILE_DESCRIPTION", [])[:1]
    return Header(**{name: "\n".join(texts_in(each)) or None for name, each in parameters.items()})


def header_section(header: Header, release: str) -> str:
    def field(name: str) -> str:
        text = str(getattr(header, name) or "")
        if name not in _LISTS:
            return strings.encode(text)
        return "(" + ",".join(map(strings.encode, text.split("\n"))) + ")"

    return (
        f"HEADER;\nFILE_DESCRIPTION({field('documentation')},'2;1');\n"
        f"FILE_NAME({','.join(map(field, _FILE_NAME))});\n"
        f"FILE_SCHEMA(('{_SCHEMA_LABELS.get(release, release)}'));\nENDSEC;\n"
    )
