"""Tells a fragment's own entity or type from that of another release which has the same name."""

from ifcxml.schema.tables import Table, innermost, lineage_in, load_table, releases_with


def is_namesake(name: str, extended: Table) -> bool:
    """Whether no release declares the name as the table of an assembled schema does."""
    return not any(_agrees(name, extended, load_table(release)) for release in releases_with(name))


def _agrees(name: str, ours: Table, theirs: Table) -> bool:
    if name in ours["types"] and name in theirs["types"]:
        return _primitive(name, ours) == _primitive(name, theirs)
    if name not in ours["entities"] or name not in theirs["entities"]:
        return name in ours["enumerations"] and name in theirs["enumerations"]
    ours, theirs = ours["entities"], theirs["entities"]
    our_lineage, their_lineage = lineage_in(ours, name), lineage_in(theirs, name)
    if [e for e in our_lineage if e in theirs] != [e for e in their_lineage if e in ours]:
        return False
    # A supertype that only they have may have given it attributes too.
    owners = [owner for owner in their_lineage if owner == name or owner not in ours]
    return _attributes(theirs, owners) <= _attributes(ours, our_lineage)


def _primitive(name: str, table: Table) -> tuple[str, int]:
    """What a defined type is built on in the end, and in how many aggregates."""
    type_, depth = name, 0
    while not isinstance(type_, str) or type_ in table["types"]:
        depth += not isinstance(type_, str)
        type_ = table["types"][type_][0] if isinstance(type_, str) else type_[-1]
    return type_, depth


def _attributes(entities: Table, owners: list[str]) -> set[tuple[str, str, bool]]:
    declared = (facts for owner in owners for facts in entities[owner].get("attributes", ()))
    return {(name, innermost(type_), isinstance(type_, str)) for name, type_, *_ in declared}
