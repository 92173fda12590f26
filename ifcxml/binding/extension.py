"""Fragments, assembled with a release and bound: what the rest of the package asks of them."""

from collections.abc import Collection, Mapping
from pathlib import PurePath

from ifcxml.binding.assembly import Assembly
from ifcxml.binding.binder import Binding, bind
from ifcxml.binding.consistency import check_consistency, require_free_names
from ifcxml.binding.entities import order_refusal
from ifcxml.binding.fragments import Fragment, declarations_in
from ifcxml.binding.legality import Facets
from ifcxml.binding.lexical_spaces import LexicalSpaces
from ifcxml.binding.standard_form import standard_form
from ifcxml.editions import EDITIONS, xsd_path
from ifcxml.schema.lexical import LexicalSpace
from ifcxml.schema.namesakes import is_namesake
from ifcxml.schema.tables import Table, lineage_in, load_table


class BoundFragments:
    """A release's `schema.declarations.Extension`.

    Attributes:
        table: The release's table with the fragments' declarations in it.
        changes: Whether they add anything.

    Raises:
        FragmentError: A fragment cannot be bound.
    """

    def __init__(self, release: str, fragments: tuple[Fragment, ...]) -> None:
        edition, names = EDITIONS[release], [each.name for each in fragments]
        nodes = [node for each in fragments for node in declarations_in(each, edition, names)]
        assembly = self._assembly = Assembly(edition)
        assembly.add(standard_form(nodes, assembly.standard, edition))
        require_free_names(assembly)
        needed = assembly.closure(assembly.changed)
        spaces = LexicalSpaces(assembly)
        facets = Facets(assembly, needed, spaces)
        only = {name for _, name in assembly.changed}
        binding = self._binding = bind(assembly.schema(needed), xsd_path(release).parent, only)
        plain, bound = load_table(release), binding.release_table()
        self.table: Table = {section: plain[section] | bound[section] for section in bound}
        check_consistency(binding, self.table, plain, assembly.declarations)
        for name, values in binding.enumerations.items():
            facets.require_allowed(assembly.declarations["type", name], values.values())
        self.release = release
        self.changes = bool(assembly.changed)
        self.names = tuple(PurePath(name).name for name in names)
        self.with_facets = facets.names - binding.enumerations.keys()
        self.lexical_spaces: Mapping[str, LexicalSpace] = {
            n: e for n, e in spaces.by_name.items() if n not in binding.enumerations
        }
        self.patterns: Collection[str] = spaces.patterns.keys()
        self._namesakes: dict[str, bool] = {}
        self.facet_complaint = facets.complaint
        self.without_order: Mapping[str, str] = _without_order(binding, self.table["entities"])

    def is_namesake(self, name: str) -> bool:
        """For a name that the fragments declare, whether they mean by it what no release does."""
        if name not in self._namesakes:
            self._namesakes[name] = is_namesake(name, self.table)
        return self._namesakes[name]

    def xsd(self, edition: str) -> str:
        """The text of the edition's XSD with the fragments in it."""
        return self._assembly_of(edition).text()

    def layout(self, edition: str) -> Table:
        """The edition's layout table with the fragments in it."""
        table, bound = load_table(f"{edition}.layout"), self._binding.layout_table()
        if edition != self.release:
            bound = self._for_older_edition(edition, table, bound)
        return table | {section: table[section] | bound[section] for section in bound}

    def _assembly_of(self, edition: str) -> Assembly:
        if edition == self.release:
            return self._assembly
        assembly = Assembly(EDITIONS[edition])
        assembly.take_from(self._assembly)
        return assembly

    def _for_older_edition(self, edition: str, table: Table, bound: Table) -> Table:
        """The standard's entities keep that edition's members, and get the added ones."""
        own = load_table(f"{self.release}.layout")
        entities = dict(bound["entities"])
        for name in entities.keys() & table["entities"].keys():
            old = table["entities"][name]
            known = {each["name"] for each in (*own["entities"][name]["members"], *old["members"])}
            added = [each for each in entities[name]["members"] if each["name"] not in known]
            entities[name] = old | {"members": [*old["members"], *added]}
        taken = {name for _, name in self._assembly_of(edition).changed}
        wrappers = {name: tags for name, tags in own["wrappers"].items() if tags[0] in taken}
        spellings = {
            name: table["spellings"].get(name, {}) | each
            for name, each in bound["spellings"].items()
        }
        return {
            "entities": {n: e for n, e in own["entities"].items() if n in taken} | entities,
            "wrappers": wrappers | bound["wrappers"],
            "spellings": spellings,
        }


def _without_order(binding: Binding, entities: Table) -> dict[str, str]:
    """Why STEP cannot hold each entity whose own or inherited attributes have no clear order."""
    own = {}
    for name, entity in binding.entities.items():
        if entity.without_position:
            above = lineage_in(entities, name)[:-1]
            inherited = sum(len(entities[each].get("attributes", ())) for each in above)
            own[name] = order_refusal(name, entity, inherited)
    lineages = ((name, lineage_in(entities, name)) for name in (entities if own else ()))
    return {name: own[each] for name, lineage in lineages for each in lineage if each in own}
