"""No model makes a rule crash: every entity, with values and references scrambled."""

import math
import random

import pytest

import ifcxml
from ifcxml.core.population import population_of
from ifcxml.editions import RELEASES
from ifcxml.values import mapped
from tests.support.documents import read_lossy, written
from tests.support.everything import everything

NUMBERS = [0.0, -0.0, 1.0, -1.0, 1e308, -1e308, 5e-324, math.nan, math.inf]


def with_abstract_instances(release):
    """Only a file can have those."""
    model = everything(release)
    abstract = [each for each in population_of(model).schema.entities.values() if each.abstract]
    records = "".join(
        f"#{number}={each.name}({','.join('$' * len(each.positional))});\n"
        for number, each in enumerate(abstract, 10_000)
    )
    return read_lossy(written(model, format="step").replace(b"DATA;", b"DATA;" + records.encode()))


def scramble(model, chance):
    fitting = {}

    def other(item, type_):
        if isinstance(item, ifcxml.Entity):
            if type_ not in fitting:
                fitting[type_] = [each for each in model if isinstance(each, type_.classes)]
            abstract = [each for each in fitting[type_] if each._type.abstract]
            return chance.choice(abstract if abstract and chance.random() < 0.3 else fitting[type_])
        if isinstance(item, float):
            return type(item)(chance.choice(NUMBERS))
        return chance.choice([0, -1, 2, 10**30]) if type(item) is int else item

    for entity in model:
        for name, attribute in entity._type.attributes.items():
            value, roll, type_ = getattr(entity, name), chance.random(), attribute.type.innermost
            if roll < 0.05:
                setattr(entity, name, None)
            elif roll < 0.1 and type(value) is tuple:
                setattr(entity, name, value[:1] if roll < 0.08 else value * 2)
            elif roll < 0.6 and not hasattr(type(value), "_plain"):
                setattr(entity, name, mapped(value, lambda item, type_=type_: other(item, type_)))


@pytest.mark.parametrize("release", RELEASES)
def test_scrambled_models(release, rounds=4):
    for seed in range(rounds):
        model = with_abstract_instances(release)
        scramble(model, random.Random(seed))
        findings = ifcxml.validate(model).findings
        assert len({each.rule for each in findings if each.layer == "rule"}) > 50
