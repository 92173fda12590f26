"""The jobs that change each of many walls, which share a storey, a type and a property set."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

Job = Callable[[], object]
SET, VALUES = "Data", {"Checked": True}


def _ours(file: Path) -> tuple[Any, list[Any]]:
    import ifcxml
    import ifcxml.properties

    model = ifcxml.read(file)
    return model, model.by_type("IfcWall")


def _theirs(file: Path) -> tuple[Any, list[Any]]:
    import ifcopenshell

    model = ifcopenshell.open(file)
    return model, model.by_type("IfcWall")


def remove(file: Path) -> Job:
    model, walls = _ours(file)
    return lambda: [model.remove(each) for each in walls]


def remove_at_once(file: Path) -> Job:
    model, walls = _ours(file)
    return lambda: model.remove(walls, deep=True)


def _builder() -> Any:
    from ifcxml.build import Builder

    return Builder("IFC4", "Benchmark")


def holes(file: Path) -> Job:
    """A slab with a hole for each wall."""
    from ifcxml.build import Extrusion

    builder, count = _builder(), len(_ours(file)[1])
    corners = [(1 + 2 * (n % 100), 1 + 2 * (n // 100)) for n in range(count)]
    squares = [[(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)] for x, y in corners]
    slab = Extrusion([(0, 0), (1000, 0), (1000, 1000), (0, 1000)], 1, holes=squares)
    return lambda: builder.place(builder.new("IfcSlab"), within=builder.storey("1"), body=slab)


def materials(file: Path) -> Job:
    """A material for each wall."""
    builder, walls = _builder(), _ours(file)[1]
    return lambda: [builder.material(wall.GlobalId) for wall in walls]


def extract(file: Path) -> Job:
    model, walls = _ours(file)
    return lambda: model.extract(walls)


def set_property_set(file: Path) -> Job:
    from ifcxml import properties

    _, walls = _ours(file)
    return lambda: [properties.set_property_set(each, SET, VALUES) for each in walls]


def assign_type(file: Path) -> Job:
    from ifcxml import properties

    model, walls = _ours(file)
    other = model.by_type("IfcWallType")[1]
    return lambda: [properties.assign_type(each, other) for each in walls]


def ifcopenshell_remove(file: Path) -> Job:
    model, walls = _theirs(file)
    return lambda: [model.remove(each) for each in walls]


def ifcopenshell_set_property_set(file: Path) -> Job:
    from ifcopenshell.api import pset

    model, walls = _theirs(file)
    (shared,) = model.by_type("IfcPropertySet")

    def change(wall: Any) -> Any:
        (own,) = pset.unshare_pset(model, products=[wall], pset=shared)
        return pset.edit_pset(model, pset=own, properties=dict(VALUES))

    return lambda: [change(each) for each in walls[:-1]]


def ifcopenshell_assign_type(file: Path) -> Job:
    from ifcopenshell.api.type import assign_type

    model, walls = _theirs(file)
    other = model.by_type("IfcWallType")[1]
    return lambda: [assign_type(model, [each], other, False) for each in walls]
