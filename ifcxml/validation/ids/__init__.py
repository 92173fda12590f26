"""The ids layer: checks a model against Information Delivery Specifications."""

from collections.abc import Iterable
from functools import partial
from typing import TYPE_CHECKING, cast

from ifcxml.core.faults import Fault
from ifcxml.formats.source import Input
from ifcxml.validation.layer import Layer, Validation

if TYPE_CHECKING:
    from ifcxml.validation.ids.document import Document


def _load(given: object) -> Layer | None:
    from ifcxml.validation.ids.document import read_ids

    is_one = isinstance(given, str | bytes | bytearray | memoryview) or hasattr(given, "read")
    files = given if isinstance(given, Iterable) and not is_one else [given]
    documents = [read_ids(cast(Input, each)) for each in files]
    if not documents:
        return None
    names = [each.name for document in documents for each in document.specifications]
    return LAYER._replace(check=partial(_check, documents), labels=names.copy)


def _check(documents: list["Document"], validation: Validation) -> list[Fault]:
    from ifcxml.validation.ids.lookups import Lookups

    model, ignore = Lookups(validation.population), validation.options.ignore
    faults: list[Fault] = [each for document in documents for each in document.warnings]
    specifications = [each for document in documents for each in document.specifications]
    results = []
    for index, each in enumerate(each for each in specifications if each.name not in ignore):
        result, found = each.check(model, ignore)
        for fault in found:
            fault.specification_index = index
        results.append(result)
        faults += found
    validation.report_fields["specifications"] = tuple(results)
    return faults


LAYER = Layer("ids", partial(_check, []), stands_alone=True, load=_load)
