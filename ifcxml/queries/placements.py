"""Where an object is, and in which units."""

from typing import Any

from ifcxml.core.entity import Entity, entity_type, label
from ifcxml.core.instances import Instance
from ifcxml.core.population import AnyModel, Population, population_of
from ifcxml.errors import InvalidValueError
from ifcxml.properties.relationships import require_entity
from ifcxml.properties.units import conversion_of, project_units
from ifcxml.support.wording import did_you_mean

Matrix = tuple[tuple[float, ...], ...]

IDENTITY: Matrix = tuple(tuple(float(row == column) for column in range(4)) for row in range(4))


def world_placement(obj: Entity) -> Matrix:
    """Work out where a product lies in the project's coordinates.

    Args:
        obj: A product, or an IfcObjectPlacement.

    Returns:
        A 4 x 4 matrix as a tuple of rows, which `numpy.array` takes. Its columns are the x, y and
        z axes and the origin, in the file's units. A product without a placement gets the identity.

    Raises:
        InvalidValueError: `obj` cannot have a placement; a placement is faulty or in a cycle; or
            it lies on a grid or along a curve and has no CartesianPosition.
    """
    require_entity(obj, "world_placement")
    if not obj.is_a("IfcProduct", "IfcObjectPlacement"):
        raise InvalidValueError(
            f"world_placement takes a product or a placement, not {label(obj)}."
        )
    placement = getattr(obj, "ObjectPlacement", obj)
    matrix, seen = IDENTITY, set()
    while placement is not None:
        if placement in seen:
            raise InvalidValueError(f"{label(placement)} is relative to itself, directly or not.")
        seen.add(placement)
        matrix = product(local_matrix(placement), matrix)
        placement = _relative_to(placement)
    return matrix


def _relative_to(placement: Instance) -> Instance | None:
    attribute = entity_type(placement).attributes.get("PlacementRelTo")
    # In IFC4X1, a linear placement has the curve that it lies along under this name.
    if attribute is None or attribute.type.name != "IfcObjectPlacement":
        return None
    parent: Instance | None = placement.PlacementRelTo
    return parent


def local_matrix(placement: Instance) -> Matrix:
    """A placement's matrix, in the coordinates of the placement that it is relative to."""
    is_local = placement.is_a("IfcLocalPlacement")
    axes = (
        placement.RelativePlacement if is_local else getattr(placement, "CartesianPosition", None)
    )
    location = getattr(axes, "Location", None)
    if (axes is None and not is_local) or (location and not location.is_a("IfcCartesianPoint")):
        raise InvalidValueError(
            f"{label(placement)} lies on a grid or along a curve and has no CartesianPosition. "
            "ifcxml does not evaluate curves; IfcOpenShell can."
        )
    directions, origin = getattr(axes, "P", None), getattr(location, "Coordinates", None)
    if not directions or not origin:
        raise InvalidValueError(f"{label(placement)} lacks a location or axes; validate the model.")
    columns = [each.DirectionRatios for each in directions] + [IDENTITY[2]] * (3 - len(directions))
    rows = zip(*((*each, 0.0, 0.0)[:3] for each in (*columns, origin)), strict=True)
    return (*rows, IDENTITY[3])


def product(a: Matrix, b: Matrix) -> Matrix:
    """The matrix that applies `b` and then `a`."""
    columns = list(zip(*b, strict=True))
    return tuple(
        tuple(p * w + q * x + r * y + s * z + 0.0 for w, x, y, z in columns) for p, q, r, s in a
    )


def unit_scale(model: AnyModel, unit_type: str = "LENGTHUNIT") -> float:
    """Give the factor from one of the project's units to SI, such as 0.001 for millimetres.

    Args:
        model: The model.
        unit_type: A value of IfcUnitEnum or IfcDerivedUnitEnum, in any letter case.

    Returns:
        The factor, to kilograms for mass. It is 1 if the project assigns no such unit.

    Raises:
        InvalidValueError: There is no such unit type, or its unit has no relation to SI.
    """
    population = population_of(model) if hasattr(model, "release") else None
    if not isinstance(population, Population):
        raise InvalidValueError(f"unit_scale takes a model, not {type(model).__name__}.")
    enumerations: list[Any] = [population.schema.types[f"Ifc{k}UnitEnum"] for k in ("", "Derived")]
    known, name = [each for e in enumerations for each in e.values], str(unit_type).upper()
    if name not in known:
        raise InvalidValueError(f"{unit_type!r} is not a unit type.{did_you_mean(name, known)}")
    unit = project_units(population).get(name)
    if unit is None:
        return 1.0
    if (conversion := conversion_of(unit)) is None:
        raise InvalidValueError(f"The project's {name}, {label(unit)}, has no factor to SI.")
    return conversion.factor
