"""The xsd layer: libxml2 finds the faults, and this package places and words them."""

from dataclasses import replace
from pathlib import Path

from ifcxml.core.codes import Code
from ifcxml.core.faults import Fault
from ifcxml.errors import InvalidValueError
from ifcxml.validation.layer import Layer, Validation


def _check(validation: Validation) -> list[Fault]:
    file, xsd = validation.file, validation.options.xsd
    if file is None or file.dialect is None:
        if xsd is None:
            return _facet_faults(validation)
        if file is None:
            raise InvalidValueError("An XSD applies to an ifcXML file; write the model first.")
        raise InvalidValueError(f"{file.source.name} is STEP, and an XSD applies to ifcXML.")
    if "xsd" not in validation.options.layers:
        return []
    if file.dialect.other_layout and not xsd:
        message = (
            f"The content is not checked against an XSD, as none describes "
            f"{file.dialect.edition.name} in this layout. `ifcxml convert` writes the standard one."
        )
        return [replace(Code.NOT_RUN.at(message), severity="warning", layer="xsd")]
    from ifcxml.validation.xsd.merge import merge
    from ifcxml.validation.xsd.validator import xsd_faults

    found = xsd_faults(file.source, file.dialect, validation.population, Path(xsd) if xsd else None)
    places = {fault.place for fault in found}
    found += [fault for place, fault in file.dialect.unmatched.items() if place not in places]
    return merge(file.reading, validation.faults, found)


def _facet_faults(validation: Validation) -> list[Fault]:
    """A model and STEP have no XML to check, but the facets in fragments hold for them too."""
    if not validation.population.schema.extension or "xsd" not in validation.options.layers:
        return []
    from ifcxml.formats.extended import facet_faults

    return list(facet_faults(validation.population, Code.INVALID_VALUE))


# Always, so that an XSD which cannot apply is refused whichever layers are chosen.
LAYER = Layer("xsd", _check, always=True)
