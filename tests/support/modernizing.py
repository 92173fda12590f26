"""What must hold of every modernized model."""

from ifcxml.core.entity import entities_in, entity_type
from tests.migration.test_nothing_vanishes import vanished


def changes_in(model):
    return [each.message for each in model.findings if each.rule != "not-modernized"]


def unexplained(model, modern):
    """The source's values that are gone, and that no finding of their entity names."""
    told = {}
    for each in modern.findings:
        told[each.id] = f"{told.get(each.id, '')} {each.message}"

    def is_named(path, id, gone):
        text = told.get(id, "")
        # A placement's numbers are worked into other coordinates. The cases have the results.
        is_applied = "is applied to the corners" in text or "by the new placement" in text
        is_attribute = path.endswith("NominalValue") and "becomes an attribute" in text
        return is_applied or is_attribute or all(str(each) in text for each in gone)

    return [each for each in vanished(model, modern) if not is_named(*each)]


def changes_without_a_finding(plain, modern):
    """The entities whose class or own values differ from those without `modernize`, untold."""
    told = {each.id for each in modern.findings if each.rule != "not-modernized"}
    after = {each.id: _facts(each) for each in modern}
    return [each for each in plain if after.get(each.id) != _facts(each) and each.id not in told]


def _facts(entity):
    values = (getattr(entity, name) for name in entity_type(entity).attributes)
    return entity.is_a(), repr([each for each in values if not any(entities_in(each))])
