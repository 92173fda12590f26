"""The source of a release's module, and of the stub that gives it types."""

from collections.abc import Iterator

from ifcxml.schema.docstrings import entity_docstring, enumeration_docstring, type_docstring
from ifcxml.schema.tables import Table, TypeFacts, lineage_in

# Primitive -> the base of its defined types, and the annotation of its plain values.
_PRIMITIVES = {
    "binary": ("BinaryValue", "bytes"),
    "boolean": ("BooleanValue", "bool"),
    "integer": ("IntegerValue", "int"),
    "logical": ("LogicalValue", "bool | _values.Unknown"),
    "real": ("RealValue", "float"),
    "string": ("StringValue", "str"),
}


def module_source(release: str, table: Table, remark: str) -> str:
    """The classes, which get their behaviour from `Entity` and the release's table."""
    lines = [
        f'"""The entities and types of {release}.\n\n{remark}\n"""',
        "",
        "from ifcxml import values as _values",
        "from ifcxml.core import descriptors as _descriptors",
        "from ifcxml.core import entity as _entity",
        "from ifcxml.schema import declarations as _declarations",
        *_value_classes(table, None),
    ]
    for name, entity in supertypes_first(table["entities"]):
        slots = tuple(attribute[0] for attribute in entity.get("attributes", ()))
        derived = [*entity.get("overrides", ()), *entity.get("derived", ())]
        lines += [
            f"class {name}({entity.get('supertype', '_entity.Entity')}):",
            f"    __slots__ = {slots!r}",
            *(
                f"    {inverse[0]} = _descriptors.Inverse()"
                for inverse in entity.get("inverses", ())
            ),
            *(f"    {each} = _descriptors.Derived()" for each in derived),
        ]
    return "\n".join([*lines, f"_RELEASE = _declarations.Release({release!r}, globals())", ""])


def stub_source(release: str, table: Table, remark: str) -> str:
    """What a type checker or an IDE sees of the module."""
    annotate = _Annotations(table)
    lines = [
        f"# The entities and types of {release}. {remark}",
        "",
        "from collections.abc import Sequence as _Sequence",
        "from typing import TypeAlias as _TypeAlias",
        "",
        "from ifcxml import values as _values",
        "from ifcxml.core import entity as _entity",
        "from ifcxml.core.descriptors import Field as _Field",
        "",
        *_value_classes(table, release),
        *(f"_{name}: _TypeAlias = {' | '.join(each)}" for name, each in table["selects"].items()),
    ]
    lines += [f"_{name}: _TypeAlias = {name}" for name in sorted(annotate.shadowed)]
    for name, entity in supertypes_first(table["entities"]):
        docstring = f'"""{entity_docstring(release, table["entities"], name)}\n"""'
        body = [*docstring.splitlines(), *annotate.members(entity)]
        lines.append(f"class {name}({entity.get('supertype', '_entity.Entity')}):")
        lines += [f"    {line}" for line in body]
    return "\n".join([*lines, ""])


def _value_classes(table: Table, stub_of: str | None) -> Iterator[str]:
    """A stub has the docstrings, which the module's classes get from the table."""
    for name, values in table["enumerations"].items():
        yield f"class {name}(_values.Enumeration):"
        if stub_of:
            yield f'    """{enumeration_docstring(stub_of)}"""'
        yield from (f"    {value} = {value!r}" for value in values)
    types = table["types"]
    for name in bases_first(types):
        base = types[name][0]
        if isinstance(base, list) or base in _PRIMITIVES:
            base = f"_values.{value_base(base)}"
        body = f'"""{type_docstring(stub_of, *types[name])}"""' if stub_of else "__slots__ = ()"
        yield f"class {name}({base}):\n    {body}"


def value_base(base: TypeFacts) -> str:
    """The class in `ifcxml.values` for a defined type that is built on no other."""
    return _PRIMITIVES[base][0] if isinstance(base, str) else "AggregateValue"


def bases_first(types: Table) -> list[str]:
    """The names of the defined types, each after the one that it is built on."""
    return sorted(types, key=lambda name: (_depth(name, types), name))


def _depth(type_: TypeFacts, types: Table) -> int:
    """How many defined types lie under a type."""
    if isinstance(type_, list):
        return _depth(type_[-1], types)
    return 1 + _depth(types[type_][0], types) if type_ in types else 0


def supertypes_first(entities: Table) -> list[tuple[str, Table]]:
    """The names and facts of the entities, each after its supertype."""
    return sorted(entities.items(), key=lambda item: lineage_in(entities, item[0]))


class _Annotations:
    def __init__(self, table: Table) -> None:
        self.table = table
        members = {
            each[0]
            for entity in table["entities"].values()
            for each in (*entity.get("attributes", ()), *entity.get("inverses", ()))
        }
        # In a class body, an attribute hides the type of the same name.
        self.shadowed = members & {*table["entities"], *table["enumerations"]}

    def members(self, entity: Table) -> Iterator[str]:
        for name, type_, required in entity.get("attributes", ()):
            read = self.of(type_) + ("" if required else " | None")
            yield f"{name}: _Field[{read}, {self.of(type_, given=True)} | None] = ..."
        for name, target, *_ in entity.get("inverses", ()):
            yield from ("@property", f"def {name}(self) -> tuple[{self.of(target)}, ...]: ...")
        for name, spec in entity.get("derived", {}).items():
            annotation = self.of(spec.replace("[]", ""))
            for _ in range(spec.count("[]")):
                annotation = f"tuple[{annotation}, ...]"
            yield from ("@property", f"def {name}(self) -> {annotation} | None: ...")

    def of(self, type_: TypeFacts, given: bool = False) -> str:
        """The annotation of a value as it is read or, more loosely, as it may be given."""
        if isinstance(type_, list):
            item = self.of(type_[-1], given)
            return f"_Sequence[{item}]" if given else f"tuple[{item}, ...]"
        if type_ in _PRIMITIVES:
            return _PRIMITIVES[type_][1]
        if type_ in self.table["types"]:
            return self.of(self.table["types"][type_][0], given)
        if type_ in self.table["selects"]:
            return f"_{type_}"
        name = f"_{type_}" if type_ in self.shadowed else type_
        return f"{name} | str" if given and type_ in self.table["enumerations"] else name
