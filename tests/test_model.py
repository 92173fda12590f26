import copy
import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ifcxml
from ifcxml import ifc2x3, ifc4
from ifcxml.core.entity import entities_in
from ifcxml.editions import RELEASES
from tests.support.documents import contents, guid, model_of
from tests.support.everything import everything
from tests.support.shared import SAMPLES


def test_queries(steel):
    components = steel.by_type(ifc4.IfcElementComponent)
    assert [each.Name for each in components] == ["Shoe", "Weld", "Bolt west", "Bolt east"]
    assert steel.by_type("ifcelementcomponent") == components
    weld = components[1]
    assert steel.by_id(weld.id) is steel.by_guid(weld.GlobalId) is weld
    assert len(steel) == len(list(steel)) == len(steel.by_type(ifcxml.Entity))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda model: model.by_type("IfcFastner"), "Did you mean IfcFastener?"),
        (lambda model: model.by_type(ifc2x3.IfcWall), "an entity of IFC4"),
        (lambda model: model.by_id("nope"), "No entity has the id 'nope'"),
        (lambda model: model.by_guid("nope"), "No entity has the GlobalId"),
        (lambda model: model.add(ifc2x3.IfcWall()), "is of IFC2X3, not IFC4"),
        (lambda model: model.add(model_of(ifc4.IfcWall()).by_id("i1")), "another model"),
        (lambda model: model.remove(ifc4.IfcWall()), "not in this model"),
        (lambda model: ifcxml.Model("IFC5"), "choose from IFC2X3"),
    ],
)
def test_bad_calls(steel, call, words):
    with pytest.raises(ifcxml.IfcXmlError) as caught:
        call(steel)
    assert words in str(caught.value)


def test_add_and_assignment_bring_along_what_is_referred_to():
    axes = ifc4.IfcAxis2Placement3D()
    model = model_of(ifc4.IfcWall(ObjectPlacement=ifc4.IfcLocalPlacement(RelativePlacement=axes)))
    axes.Location = ifc4.IfcCartesianPoint()
    assert [each.id for each in model] == ["i1", "i2", "i3", "i4"]
    assert model.add(axes) is axes
    assert len(model) == 4


def test_a_refused_add_changes_nothing(steel):
    foreign = model_of(ifc4.IfcWall()).by_id("i1")
    relation = ifc4.IfcRelAggregates(RelatingObject=ifc4.IfcWall(), RelatedObjects=[foreign])
    before = contents(steel)
    with pytest.raises(ifcxml.InvalidValueError):
        steel.add(relation)
    assert (contents(steel), relation.id) == (before, None)


def test_by_guid_follows_changes():
    wall = ifc4.IfcWall(GlobalId=guid(1))
    model = model_of(wall)
    assert model.by_guid(guid(1)) is wall
    wall.GlobalId = guid(2)
    assert model.by_guid(guid(2)) is wall
    model.remove(wall)
    for each in (guid(1), guid(2)):
        with pytest.raises(KeyError):
            model.by_guid(each)


def test_remove_takes_emptied_relationships_along(steel):
    west, east = steel.by_type("IfcMechanicalFastener")
    (typing,) = west.IsTypedBy
    assert steel.remove(west) == [west]
    assert (typing.RelatedObjects, west.IsTypedBy) == ((east,), ())
    assert steel.remove(east) == [east, typing]
    assert steel.by_type("IfcMechanicalFastenerType")[0].Types == ()


def test_a_set_of_property_sets_has_inverses_and_loses_members():
    first, second = ifc4.IfcPropertySet(), ifc4.IfcPropertySet()
    both = ifc4.IfcPropertySetDefinitionSet([first, second])
    relation = ifc4.IfcRelDefinesByProperties(RelatingPropertyDefinition=both)
    model = model_of(relation)
    assert first.DefinesOccurrence == (relation,)
    model.remove(first)
    assert relation.RelatingPropertyDefinition == (second,)
    assert type(relation.RelatingPropertyDefinition) is ifc4.IfcPropertySetDefinitionSet


def assert_inverses_right(model):
    expected = {}
    for entity in model:
        for attribute in entity._type.references:
            for target in entities_in(getattr(entity, attribute.name)):
                assert target in model
                expected.setdefault((target, attribute), set()).add(entity)
    for entity in model:
        for name, inverse in entity._type.inverses.items():
            referrers = expected.get((entity, inverse.attribute), ())
            found = getattr(entity, name)
            assert set(found) == {each for each in referrers if each.is_a(inverse.source.name)}
            assert len(found) == len(set(found))


@pytest.mark.parametrize("release", RELEASES)
def test_every_inverse(release):
    assert_inverses_right(everything(release))


@settings(max_examples=30)
@given(st.randoms(use_true_random=False))
def test_inverses_stay_right_through_edits(random):
    model = ifcxml.read(SAMPLES / "steel_connection.ifcxml")
    for _ in range(8):
        assert_inverses_right(model)
        entity = random.choice([each for each in model if each._type.references])
        attribute = random.choice(entity._type.references)
        old = getattr(entity, attribute.name)
        fitting = [each for each in model if isinstance(each, attribute.type.innermost.classes)]
        action = random.randrange(3)
        if action == 0 or not fitting:
            model.remove(entity)
        elif action == 1:
            model.add(copy.copy(entity))
        elif old is not None:
            new = random.choices(fitting, k=2) if isinstance(old, tuple) else random.choice(fitting)
            setattr(entity, attribute.name, new)
    assert_inverses_right(model)


def test_models_entities_reports_and_errors_pickle(steel):
    (weld,) = steel.by_type("IfcFastener")
    loose = ifc4.IfcFastener(ObjectPlacement=weld.ObjectPlacement)
    model, twin, other = pickle.loads(pickle.dumps((steel, weld, loose)))
    assert (contents(model), model.header) == (contents(steel), steel.header)
    assert twin is model.by_id(weld.id)
    assert twin.IsTypedBy[0].RelatingType.Name == "Fillet weld a6"
    assert other.ObjectPlacement is twin.ObjectPlacement
    twin.PredefinedType = "USERDEFINED"
    report = ifcxml.validate(model)
    assert report.findings[0].line > 1
    assert pickle.loads(pickle.dumps(report)) == report
    with pytest.raises(ifcxml.ReadError) as caught:
        ifcxml.read(b"<a")
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)
