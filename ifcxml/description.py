"""What the standard says of an entity or type, for Python and for `ifcxml schema`."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from lxml import etree

from ifcxml.editions import RELEASES, release_named
from ifcxml.errors import InvalidValueError, NotFoundError
from ifcxml.properties.templates import sets_for
from ifcxml.releases import load_release
from ifcxml.schema.assembled import Schema, SchemaChoice, checked_choice, xsd_text
from ifcxml.schema.changes import Declaration, changes_between, gained_and_lost, members_of
from ifcxml.schema.datatypes import Aggregate, DefinedType, EnumerationType, SelectType
from ifcxml.schema.declarations import EntityType, Release
from ifcxml.support.wording import did_you_mean
from ifcxml.validation.explanations import Explanation, explain, unique_clauses_of
from ifcxml.validation.normative.engine import code_of, codes, normative_checks
from ifcxml.validation.rules.engine import rules_for
from ifcxml.validation.rules.express import standard_checks

_KINDS = {
    EntityType: "entity",
    DefinedType: "type",
    EnumerationType: "enumeration",
    SelectType: "select",
}


def describe(
    name: str, *, release: str | None = None, schema: Schema | None = None
) -> dict[str, Any]:
    """Describe an entity, defined type, enumeration or select of the standard.

    Args:
        name: Its name in any letter case, such as "IfcWall"; or a normative rule's code.
        release: The release. By default IFC4, or else the newest that has the name.
        schema: Look in this schema from `assemble`, and so in its release.

    Returns:
        What `ifcxml schema --format json` prints, with the keys `name`, `release`, `kind`,
        `abstract`, `supertypes`, `subtypes`, `members`, `attributes`, `inverses`, `enumerations`,
        `rules`, `property_sets`, `xsd` and `changes`. Each rule has its `title`, `demand` and
        `remedy`.

    Raises:
        NotFoundError: The release has nothing of that name.
        InvalidValueError: There is no such release, or the name is not a string.
    """
    if not isinstance(name, str):
        raise InvalidValueError(f"describe takes a name such as 'IfcWall', not {name!r}.")
    release = None if release is None else release_named(release)
    if name.upper() in codes():
        return _normative_rule(name.upper(), release)
    declarations, found = _find(name, release, checked_choice(schema, release))
    entity = found if isinstance(found, EntityType) else None
    lineage = [each.name for each in getattr(found, "lineage", (found,))]
    types = [found, *(each.type.innermost for each in (entity.positional if entity else ()))]
    sets = sets_for(entity) if entity else []
    return {
        "name": found.name,
        "release": declarations.name,
        "kind": _KINDS[type(found)],
        "abstract": bool(entity and entity.abstract),
        "supertypes": _supertypes(found),
        "subtypes": [each.name for each in entity.subtypes] if entity else [],
        "members": members_of(found) if isinstance(found, SelectType) else [],
        "attributes": _attributes(entity) if entity else [],
        "inverses": _inverses(entity) if entity else [],
        "enumerations": {e.name: members_of(e) for e in types if isinstance(e, EnumerationType)},
        "rules": _rules(declarations, lineage),
        "property_sets": [{"name": each, "predefined_types": list(only)} for each, only in sets],
        "xsd": _fragment(declarations, found.name),
        "changes": list(_changes(found.name)),
    }


def _normative_rule(code: str, release: str | None) -> dict[str, object]:
    """With the entities that the rule is checked on as its members."""
    for chosen in [release] if release else ["IFC4", *reversed(RELEASES)]:
        by_owner = rules_for(load_release(chosen), normative_checks()).items()
        found = [(owner, r) for owner, rules in by_owner for r in rules if code_of(r.label) == code]
        if found:
            lists = ("supertypes", "subtypes", "attributes", "inverses", "property_sets", "changes")
            return {
                "name": code,
                "release": chosen,
                "kind": "rule",
                "abstract": False,
                "members": [owner for owner, _ in found if owner],
                "enumerations": {},
                "rules": [_rule_entry(explain(code))],
                "xsd": "",
            } | {key: [] for key in lists}
    raise NotFoundError(f"{code} does not apply to {release}.")


def _rule_entry(found: Explanation, note: str = "") -> dict[str, str]:
    texts = {"title": found.title, "demand": found.demand, "remedy": found.remedy}
    return {"rule": found.rule, "check": found.title + note, **texts}


def _find(
    name: str, release: str | None, assembled: SchemaChoice | None
) -> tuple[Release, Declaration]:
    if assembled:
        schema = load_release(release or "IFC4", assembled)
        if found := _declared(schema, name):
            return schema, found
        hint = did_you_mean(name, (*schema.entities, *schema.types))
        raise NotFoundError(f"{schema.title} has no {name}.{hint}")
    having = [each for each in RELEASES if _declaration_in(each, name)]
    chosen = release or ("IFC4" if "IFC4" in having or not having else having[-1])
    schema = load_release(chosen)
    if found := _declaration_in(chosen, name):
        return schema, found
    if having:
        raise NotFoundError(f"{chosen} has no {name}; it is in {', '.join(having)}.")
    known = {each for r in RELEASES for each in (*load_release(r).entities, *load_release(r).types)}
    raise NotFoundError(f"No release has {name}.{did_you_mean(name, sorted(known))}")


def _supertypes(found: Declaration) -> list[str]:
    """Nearest first."""
    if isinstance(found, DefinedType):
        return [each.base.name for each in found.lineage]
    return [each.name for each in found.lineage[-2::-1]] if isinstance(found, EntityType) else []


def _attributes(entity: EntityType) -> list[dict[str, object]]:
    explicit: list[dict[str, object]] = [
        {
            "position": position,
            "name": each.name,
            "type": each.type.name,
            "required": each.required,
            "cardinality": _cardinality(each.type, each.required),
            "derived": each.name not in entity.attributes,
            "declared_by": each.owner.name,
        }
        for position, each in enumerate(entity.positional, 1)
    ]
    unnumbered: dict[str, object] = {
        "position": None,
        "required": False,
        "cardinality": None,
        "derived": True,
    }
    derived = {
        name: unnumbered | {"name": name, "type": type_, "declared_by": each.name}
        for each in entity.lineage
        for name, type_ in each.own_derived.items()
    }
    return [*explicit, *derived.values()]


def _cardinality(type_: object, required: bool) -> str:
    if isinstance(type_, Aggregate):
        return f"[{type_.low if required else 0}:{type_.high or '?'}]"
    return "[1:1]" if required else "[0:1]"


def _inverses(entity: EntityType) -> list[dict[str, str]]:
    return [
        {
            "name": each.name,
            "entity": each.source.name,
            "attribute": each.attribute.name,
            "cardinality": f"[{each.low}:{each.high or '?'}]",
            "declared_by": each.owner.name,
        }
        for each in entity.inverses.values()
    ]


def _rules(schema: Release, lineage: list[str]) -> list[dict[str, str]]:
    express, normative = rules_for(schema, standard_checks()), rules_for(schema, normative_checks())
    found: list[Explanation] = []
    for name in lineage:
        if name in schema.entities:
            found += unique_clauses_of(schema.entities[name])
        found += (explain(rule.label, release=schema.name) for rule in express.get(name, ()))
    found += (explain(code_of(rule.label)) for name in lineage for rule in normative.get(name, ()))
    return [
        _rule_entry(each, " (normative)" if each.layer == "normative" else "") for each in found
    ]


def _fragment(schema: Release, name: str) -> str:
    root = etree.fromstring(xsd_text(schema).encode(), etree.XMLParser(remove_blank_text=True))
    etree.strip_elements(root, "{*}annotation")
    texts = [
        etree.tostring(each, encoding="unicode", pretty_print=True)
        for each in root
        if each.get("name") in (name, f"{name}-temp", f"List-{name}")
    ]
    text = "".join(texts)
    for prefix, namespace in root.nsmap.items():
        text = text.replace(f' xmlns:{prefix}="{namespace}"', "")
    return text


def _declaration_in(release: str, name: str) -> Declaration | None:
    return _declared(load_release(release), name)


def _declared(schema: Release, name: str) -> Declaration | None:
    """The declaration of that name, in any letter case."""
    selects = (each for each in schema.selects.values() if each.name.upper() == name.upper())
    return schema.by_upper_name.get(name.upper()) or next(selects, None)


def _changes(name: str) -> Iterator[dict[str, str]]:
    for earlier, later in pairwise(RELEASES):
        old, new = _declaration_in(earlier, name), _declaration_in(later, name)
        if old and new:
            found = [
                *changes_between(old, new),
                *gained_and_lost("rule ", _rule_labels(earlier, name), _rule_labels(later, name)),
            ]
        else:
            found = [f"{name} {'added' if new else 'removed'}"] if old or new else []
        yield from ({"from": earlier, "to": later, "change": each} for each in found)


def _rule_labels(release: str, name: str) -> list[str]:
    own = rules_for(load_release(release), standard_checks()).get(name, ())
    return [each.label.partition(".")[2] for each in own]
