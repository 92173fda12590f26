"""Moves the back pointers that an edition leaves out into the inverses that stand in for them."""

from ifcxml.core.entity import Entity, entities_in, entity_type
from ifcxml.core.population import Population
from ifcxml.formats.xml.defects import back_pointer_defect
from ifcxml.formats.xml.layout import Layout, Member

# For each entity that has any: what each of its nested inverses holds.
Nested = dict[Entity, dict[Member, list[Entity]]]


def nested_inverses(
    population: Population, layout: Layout
) -> tuple[Nested, set[tuple[Entity, Member]]]:
    """The nested inverses to write, and the attributes that they make needless."""
    left_out = {
        type_: members
        for type_ in population.groups
        if (members := [each for each in layout.members(type_) if each.left_out])
    }
    nested: Nested = {}
    carried = set()
    for entity in population.entities.values():
        for member in left_out.get(entity_type(entity), ()):
            value = getattr(entity, member.name)
            if value and member.attribute and not back_pointer_defect(layout, member, value):
                carried.add((entity, member))
                for target in entities_in(value):
                    carrier = layout.carrier(entity_type(target), member.attribute)
                    assert carrier
                    nested.setdefault(target, {}).setdefault(carrier, []).append(entity)
    return nested, carried
