"""The one interface of a layer of validation."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from os import PathLike
from typing import Any, NamedTuple

from ifcxml.core.faults import Fault, Place
from ifcxml.core.population import Population
from ifcxml.formats.read import ReadFile
from ifcxml.validation.columns import Column, columns_of


@dataclass
class Options:
    """The arguments of `validate`, checked and loaded."""

    layers: Collection[str]
    ignore: Collection[str]
    rules: Collection[Callable[[Any], Any]]
    view: Any  # a `views.view.View`, or `None`
    xsd: str | PathLike[str] | None
    normative: bool
    loaded: Mapping[str, "Layer"]  # by name, the layers that `Layer.load` has given


@dataclass
class Validation:
    """One run over one model: what each layer is given."""

    population: Population
    file: ReadFile | None  # None for a model that was given as such
    options: Options
    faults: list[Fault] = field(default_factory=list)  # of the layers so far
    # The attributes that a layer has found missing or wrong. No later fault there is reported.
    faulty: set[Place] = field(default_factory=set)
    # What layers add to the `Report` besides findings, by the name of its field.
    report_fields: dict[str, Any] = field(default_factory=dict)

    @cached_property
    def columns(self) -> list[Column]:
        return columns_of(self.population)


class Layer(NamedTuple):
    """A layer. Its `__init__` imports little, and `check` imports the rest when it runs."""

    name: str
    check: Callable[[Validation], Iterable[Fault]]
    always: bool = False  # whether it runs even if it is not reported, as later layers need it
    labels: Callable[[], Iterable[str]] = tuple  # what `ignore` can name, besides those in `Code`
    stands_alone: bool = False  # whether it can do without the layers that are `always` run
    # For a layer that needs files, which the argument of `validate` with its name gives: reads
    # them, and returns the layer that checks against them. Without any, the layer does not run.
    load: Callable[[object], "Layer | None"] | None = None
