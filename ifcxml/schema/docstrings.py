"""The docstrings of the generated classes, from a release's table. The stubs have the same."""

from ifcxml.schema.datatypes import PRIMITIVES, aggregate_name
from ifcxml.schema.tables import Table, TypeFacts, lineage_in


def entity_docstring(release: str, entities: Table, name: str) -> str:
    """An entity's attributes in order, and its inverse and derived attributes, inherited or not."""
    lineage = [entities[each] for each in lineage_in(entities, name)]
    overridden = {attribute for each in lineage for attribute in each.get("overrides", ())}
    explicit = [attribute for each in lineage for attribute in each.get("attributes", ())]
    inverses = {inverse[0]: inverse[1:] for each in lineage for inverse in each.get("inverses", ())}
    derived = {attribute: type_ for attribute, type_, _ in explicit if attribute in overridden}
    derived |= {key: type_ for each in lineage for key, type_ in each.get("derived", {}).items()}
    sections = {
        "Attributes": [
            f"{attribute}: {_spelt(type_)}, {'required' if required else 'optional'}"
            for attribute, type_, required in explicit
            if attribute not in overridden
        ],
        "Inverse attributes": [
            f"{inverse}: [{low}:{high or '?'}] {source} for {attribute}"
            for inverse, (source, attribute, low, high) in inverses.items()
        ],
        "Derived attributes": [f"{key}: {_spelt(type_)}" for key, type_ in derived.items()],
    }
    facts = entities[name]
    kind = "An abstract entity" if facts.get("abstract") else "An entity"
    supertype = f", a subtype of {facts['supertype']}" if "supertype" in facts else ""
    parts = ["\n    ".join([f"{title}:", *lines]) for title, lines in sections.items() if lines]
    return "\n\n".join([f"{kind} of {release}{supertype}.", *parts])


def type_docstring(release: str, base: TypeFacts, width: int | None) -> str:
    """What a defined type is built on."""
    limit = f" of at most {width} characters" if width else ""
    return f"A defined type of {release}: {_spelt(base)}{limit}."


def enumeration_docstring(release: str) -> str:
    """One line, as `help` and editors list the values themselves."""
    return f"An enumeration of {release}. Attributes also take its values as strings."


def _spelt(type_: TypeFacts) -> str:
    """A table's type as EXPRESS writes it."""
    if isinstance(type_, list):
        kind, low, high, item = type_
        kind, _, unique = kind.partition("-")
        return aggregate_name(kind, low, high, _spelt(item), bool(unique))
    if type_.endswith("[]"):
        return f"LIST OF {_spelt(type_.removesuffix('[]'))}"
    return type_.upper() if type_ in PRIMITIVES else type_
