"""Moves the back pointers that an edition leaves out into the inverses that stand in for them."""

from ifcxml.entity import Entity, entities_in
from ifcxml.formats.xml.defects import back_pointer_defect
from ifcxml.formats.xml.layout import Layout, Member
from ifcxml.model import Model

# For each entity that has any: what each of its nested inverses holds.
Nested = dict[Entity, dict[Member, list[Entity]]]


def nest(model: Model, layout: Layout) -> tuple[Nested, set[tuple[Entity, Member]]]:
    """The nested inverses to write, and the attributes that they make needless."""
    left_out = {
        type_: members
        for type_ in model._indexes.by_type
        if (members := [each for each in layout.members(type_) if each.left_out])
    }
    nested: Nested = {}
    carried = set()
    for entity in model._entities.values():
        for member in left_out.get(entity._type, ()):
            value = getattr(entity, member.name)
            if value and member.attribute and not back_pointer_defect(layout, member, value):
                carried.add((entity, member))
                for target in entities_in(value):
                    carrier = layout.carrier(target._type, member.attribute)
                    assert carrier
                    nested.setdefault(target, {}).setdefault(carrier, []).append(entity)
    return nested, carried
