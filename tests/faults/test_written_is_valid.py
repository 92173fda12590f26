"""Whatever we write passes the XSD or comes with a warning, and only then."""

import random
from io import BytesIO

import pytest

import ifcxml
from ifcxml import ifc4
from ifcxml.editions import EDITIONS, IFC2X2_NAMESPACE
from ifcxml.values import Bits, TypedValue, mapped
from tests.support.documents import model_of, read_lossy, rules, step, written, xml
from tests.support.everything import Everything
from tests.support.published import published_errors
from tests.support.shared import FAULTS, SHARED

TEXTS = ["", "Haus [final].ifc", "a b", "%zz", "ü", "x" * 300, "2024-02-30T10:00:00", "0000-01-01"]
TEXTS += ["2024-02-29T10:00:00+01:00", "2024-01-01T24:00:00", "1234567890123456789012"]
IDS = ["m²", "3", "a b", "é", "a:b", "\u2160", "a.b-c"]


def spoilt(value, chance, entities):
    """Another value, such as a faulty file or a careless program can bring into a model."""
    if isinstance(value, TypedValue):
        inner = spoilt(value._unwrapped(), chance, entities)
        return None if inner is None else value._of(inner)
    if chance.random() < 0.2:
        return None
    if isinstance(value, tuple):
        changed = value and spoilt(value[0], chance, entities)
        options = [(), value[:1], value * 3, *([(changed, *value[1:])] if changed else [])]
        return chance.choice(options)
    if isinstance(value, ifcxml.Entity):
        return chance.choice(entities)
    if type(value) is int:
        return chance.choice([2**63, 2**63 - 1, -(2**63), -(2**63) - 1, 0.5])
    if type(value) is float:
        return chance.choice([float("nan"), float("inf"), 1e308])
    return chance.choice(TEXTS) if type(value) is str else value


def small_model(whole, chance):
    """One entity of the model of everything, with what it requires, and up to two faults."""
    model = ifcxml.read(written(model_of(_copy(chance.choice(whole), {})), format="step"))
    entities = list(model)
    for _ in range(chance.randrange(3)):
        entity = chance.choice(entities)
        for name in chance.sample(
            list(entity._type.attributes), min(1, len(entity._type.attributes))
        ):
            object.__setattr__(entity, name, spoilt(getattr(entity, name), chance, entities))
    return model


def _copy(entity, copies):
    if isinstance(entity, ifcxml.Entity) and entity not in copies:
        is_first, twin = not copies, copies.setdefault(entity, type(entity)())
        for name, attribute in entity._type.attributes.items():
            if attribute.required or is_first or not attribute.type.holds_entities:
                setattr(twin, name, mapped(getattr(entity, name), lambda each: _copy(each, copies)))
    return copies.get(entity, entity)


def verdicts(model, edition):
    """Whether writing warns, and whether the XSD refuses the result."""
    stream = BytesIO()
    warnings = model.write(stream, edition=edition, allow_loss=True)
    # The published IFC4X3 XSD does not compile.
    if SHARED.is_dir() and edition != "IFC4X3":
        errors = published_errors(stream.getvalue(), edition)
    else:
        errors = ifcxml.validate(stream.getvalue(), layers=["xsd"]).findings
    return warnings, errors


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.comparison
def test_faulty_models(edition, rounds=14):
    whole, refused = list(Everything(edition).model), 0
    for seed in range(rounds):
        chance = random.Random(f"{edition} {seed}")
        model = small_model(whole, chance)
        if seed % 3 == 0:
            setattr(model.header, chance.choice(["name", "time_stamp"]), chance.choice(TEXTS))
        warnings, errors = verdicts(model, edition)
        assert warnings or not errors, (seed, errors)
        refused += bool(errors)
    assert 0 < refused < rounds


@pytest.mark.parametrize("edition", ["IFC2X3", "IFC4"])
@pytest.mark.parametrize("field", ["name", "time_stamp"])
def test_a_header_warns_just_when_the_xsd_refuses_it(edition, field):
    model = ifcxml.Model(edition)
    for text in TEXTS:
        setattr(model.header, field, text)
        warnings, errors = verdicts(model, edition)
        assert bool(warnings) == bool(errors), text


def test_a_name_that_is_no_uri():
    assert rules(ifcxml.read(FAULTS / "name-is-no-uri.ifc").write(BytesIO())) == ["invalid-for-xsd"]


def test_ids_that_xml_does_not_allow_are_replaced():
    model = ifcxml.read(xml("".join(f'<IfcMaterial id="{id}" Name="m"/>' for id in IDS)))
    warnings, errors = verdicts(model, "IFC4")
    assert errors == []
    assert [each.id for each in warnings] == ["m²", "3", "a b", "a:b", "\u2160"]


@pytest.mark.parametrize(("number", "warned"), [(2**63, True), (2**63 - 1, False)])
def test_an_integer_beyond_64_bits(number, warned):
    model = model_of(ifc4.IfcPropertySingleValue(Name="n", NominalValue=ifc4.IfcInteger(number)))
    assert tuple(map(bool, verdicts(model, "IFC4"))) == (warned, warned)


@pytest.mark.parametrize("edition", EDITIONS.values(), ids=list(EDITIONS))
def test_every_namespace_can_be_chosen(edition):
    for namespace in (edition.namespace, *edition.aliases):
        data = written(ifcxml.Model(edition.release), namespace=namespace, strict=True)
        assert f'xmlns="{namespace}"'.encode() in data
        assert ifcxml.read(data, strict=True).edition == edition.name


def test_choices_that_do_not_fit():
    model, old = ifcxml.Model("IFC4"), EDITIONS["IFC4_2013"].namespace
    for options, words in [
        ({"namespace": EDITIONS["IFC4X3"].namespace}, "not a namespace of IFC4; choose from http"),
        ({"namespace": old, "edition": "IFC4"}, "of IFC4_2013, not IFC4"),
        ({"namespace": old, "format": "step"}, "STEP has none"),
        ({"file_schema": "IFC4"}, "FILE_SCHEMA is for STEP"),
    ]:
        with pytest.raises(ifcxml.InvalidValueError, match=words):
            written(model, **options)
    warnings = ifcxml.Model("IFC2X3").write(BytesIO(), namespace=IFC2X2_NAMESPACE)
    assert rules(warnings) == ["invalid-for-xsd"]


@pytest.mark.parametrize("value", [ifc4.IfcInteger(2**70), ifc4.IfcBinary(Bits.padded(b"\xa0", 5))])
def test_ifcopenshell_gets_a_value_as_it_is_or_not_at_all(value):
    model = model_of(ifc4.IfcPropertySingleValue(Name="n", NominalValue=value))
    with pytest.raises(ifcxml.WriteError):
        ifcxml.to_ifcopenshell(model)


def test_ifcopenshell_may_change_a_value_if_loss_is_allowed():
    model = read_lossy(step(f"#1=IFCPROPERTYSINGLEVALUE('n',$,IFCINTEGER({2**70 + 1}),$);"))
    with pytest.raises(ifcxml.WriteError, match="does not keep NominalValue"):
        ifcxml.to_ifcopenshell(model)
    assert ifcxml.to_ifcopenshell(model, allow_loss=True).by_id(1).Name == "n"


def test_an_integer_that_ifcopenshell_makes_a_real_is_a_change(monkeypatch):
    import ifcopenshell

    # As 0.9 does beyond 64 bits.
    as_text = ifcopenshell.file.to_string
    monkeypatch.setattr(ifcopenshell.file, "to_string", lambda f: as_text(f).replace("(7)", "(7.)"))
    model = model_of(ifc4.IfcPropertySingleValue(Name="n", NominalValue=ifc4.IfcInteger(7)))
    with pytest.raises(ifcxml.WriteError, match="changes a value"):
        ifcxml.to_ifcopenshell(model)


def test_an_empty_file_from_ifcopenshell_is_never_passed_on(monkeypatch):
    import ifcopenshell

    monkeypatch.setattr(ifcopenshell.file, "from_string", lambda text: ifcopenshell.file())
    with pytest.raises(ifcxml.WriteError, match="cannot open this IFC4 model"):
        ifcxml.to_ifcopenshell(model_of(ifc4.IfcMaterial(Name="m")), allow_loss=True)
