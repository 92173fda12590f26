"""Hands a model to IfcOpenShell and back, as STEP text in memory."""

from io import BytesIO
from typing import Any

from ifcxml.errors import IfcXmlError, InvalidValueError
from ifcxml.formats.reading import read
from ifcxml.model import Model


class _MissingExtraError(IfcXmlError, ImportError):
    pass


def to_ifcopenshell(model: Model, *, allow_loss: bool = False) -> Any:
    """The model as an `ifcopenshell.file`, in which the entity `i42` is `#42`."""
    try:
        import ifcopenshell
    except ImportError as error:
        message = (
            "to_ifcopenshell needs IfcOpenShell; install ifcxml with the extra [ifcopenshell]."
        )
        raise _MissingExtraError(message) from error
    step = BytesIO()
    model.write(step, format="step", allow_loss=allow_loss)
    return ifcopenshell.file.from_string(step.getvalue().decode("ascii"))


def from_ifcopenshell(file: Any) -> Model:
    """The model that an `ifcopenshell.file` holds."""
    if not hasattr(file, "to_string"):
        raise InvalidValueError(f"Expected an ifcopenshell.file, not {type(file).__name__}.")
    return read(file.to_string().encode())
