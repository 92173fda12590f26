"""Hands a model to IfcOpenShell and back, as STEP text in memory."""

from collections.abc import Iterator
from io import BytesIO
from typing import Any

from ifcxml.core.codes import Code
from ifcxml.core.entity import entity_type
from ifcxml.core.faults import Fault
from ifcxml.core.population import population_of
from ifcxml.errors import IfcXmlError, InvalidValueError, WriteError
from ifcxml.formats.step.writer import record_names
from ifcxml.model import Model, read, read_quietly
from ifcxml.schema.assembled import Schema
from ifcxml.values import mapped

_FILE = "<ifcopenshell.file>"


class _MissingExtraError(IfcXmlError, ImportError):
    pass


def to_ifcopenshell(model: Model, *, allow_loss: bool = False) -> Any:
    """Hand a model to IfcOpenShell, which needs the extra `[ifcopenshell]`.

    Args:
        model: The model. Its entity `i42` becomes `#42`.
        allow_loss: Give the file even if IfcOpenShell has changed or dropped a value.

    Returns:
        An `ifcopenshell.file`.

    Raises:
        WriteError: IfcOpenShell lacks the release, or a value would not arrive as it is.
        ImportError: IfcOpenShell is not installed.
    """
    try:
        import ifcopenshell
    except ImportError as error:
        message = (
            "to_ifcopenshell needs IfcOpenShell; install ifcxml with the extra [ifcopenshell]."
        )
        raise _MissingExtraError(message) from error
    step = BytesIO()
    model.write(step, format="step", allow_loss=allow_loss)
    try:
        file = ifcopenshell.file.from_string(step.getvalue().decode("ascii"))
        opened = file.schema.upper() == model.release and (not len(model) or any(map(bool, file)))
    except Exception:  # its errors differ from version to version, and have no common base
        opened = False
    if not opened:
        message = f"IfcOpenShell {ifcopenshell.version} cannot open this {model.release} model."
        faults = [Code.NO_COUNTERPART.at(message)]
    else:
        faults = [] if allow_loss else list(_changes(model, step.getvalue(), file))
    if faults:
        raise WriteError(_FILE, [each.finding(population_of(model).line_of) for each in faults])
    return file


def from_ifcopenshell(file: Any, *, schema: Schema | None = None) -> Model:
    """Take over a model from IfcOpenShell.

    Args:
        file: An `ifcopenshell.file`. Its entity `#42` becomes `i42`.
        schema: Give the entities the classes of this schema from `assemble`.

    Returns:
        A new model, with findings as from `read`.

    Raises:
        InvalidValueError: `file` is not an `ifcopenshell.file`.
        ReadError: Its schema is not one of the five releases.
    """
    if not hasattr(file, "to_string"):
        raise InvalidValueError(f"Expected an ifcopenshell.file, not {type(file).__name__}.")
    return read(file.to_string().encode(), schema=schema)


def _changes(model: Model, step: bytes, file: Any) -> Iterator[Fault]:
    """What IfcOpenShell gives back differently. Which values it changes depends on its version."""
    returned = read_quietly(file.to_string().encode(), model.release, schema=model.schema)
    back = {each.id: each for each in returned}
    # Reading mends some changes, such as a huge integer that has become a real.
    mended = {each.id: each.message for each in returned.findings}
    for each in read_quietly(step, model.release, schema=model.schema).findings if mended else ():
        mended.pop(each.id, None)
    twins = {
        entity: back.get(f"i{name[1:]}")
        for entity, name in record_names(population_of(model)).items()
    }

    def exact(item: Any) -> object:
        return type(item), twins.get(item, item), getattr(item, "padding", 0)

    for entity, twin in twins.items():
        if twin is None or type(twin) is not type(entity):
            yield Code.NO_COUNTERPART.at("IfcOpenShell drops this entity.", entity)
            continue
        changed = [
            name
            for name in entity_type(entity).attributes
            if mapped(getattr(entity, name), exact) != mapped(getattr(twin, name), exact)
        ]
        for name in changed:
            message = f"IfcOpenShell does not keep {name} as it is; see allow_loss."
            yield Code.NO_COUNTERPART.at(message, entity, name)
        if twin.id in mended and not changed:
            message = f"IfcOpenShell changes a value; see allow_loss. {mended[twin.id]}"
            yield Code.NO_COUNTERPART.at(message, entity)
