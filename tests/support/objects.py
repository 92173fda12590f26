"""Short ways to put objects and hand-made sets into a model, valid or not."""

import ifcxml


class Workshop:
    """A model of one release. `shop.IfcWall(Name="A")` adds an entity to it."""

    def __init__(self, release="IFC4"):
        self.model = ifcxml.Model(release)
        self.ifc = getattr(ifcxml, release.lower())

    def __getattr__(self, name):
        cls = getattr(self.ifc, name)
        if not issubclass(cls, ifcxml.Entity):
            return cls
        rooted = issubclass(cls, self.ifc.IfcRoot)
        return lambda **values: self.model.add(
            cls(**({"GlobalId": ifcxml.new_guid()} if rooted else {}), **values)
        )

    def single(self, name, value):
        value = self.IfcLabel(value) if type(value) is str else value
        return self.IfcPropertySingleValue(Name=name, NominalValue=value)

    def give(self, definition, *objects):
        """Attaches a set to types, or to occurrences through one relationship."""
        types = [each for each in objects if each.is_a("IfcTypeObject")]
        for each in types:
            each.HasPropertySets = (*(each.HasPropertySets or ()), definition)
        if occurrences := [each for each in objects if each not in types]:
            self.IfcRelDefinesByProperties(
                RelatedObjects=occurrences, RelatingPropertyDefinition=definition
            )
        return definition

    def pset(self, name, properties, *objects):
        return self.give(self.IfcPropertySet(Name=name, HasProperties=properties), *objects)

    def snapshot(self):
        """Everything in the model, for telling that nothing has changed."""
        return [(each, each._type.values_of(each)) for each in self.model]


# Wrong types, gaps and cycles wherever properties and typing have a reference.
TANGLE = b"""ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('IFC4'));ENDSEC;DATA;
#1=IFCWALL('0000000000000000000001',$,$,$,$,$,$,$,$);
#2=IFCRELDEFINESBYTYPE('0000000000000000000002',$,$,$,(#1,#5),#1);
#3=IFCRELDEFINESBYTYPE('0000000000000000000003',$,$,$,(#1),$);
#4=IFCRELDEFINESBYTYPE('0000000000000000000004',$,$,$,(#1,#5,#9),#5);
#5=IFCWALLTYPE('0000000000000000000005',$,$,$,$,(#1,#5,#8,#99),$,$,$,$);
#6=IFCRELDEFINESBYPROPERTIES('0000000000000000000006',$,$,$,(#1,#9),#8);
#7=IFCRELDEFINESBYPROPERTIES('0000000000000000000007',$,$,$,(#1),#1);
#8=IFCPROPERTYSET('0000000000000000000008',$,'Pset_WallCommon',$,(#1,#8,#9,#10,#11,#12,#13,#14));
#9=IFCCOMPLEXPROPERTY('Loop',$,'Loop',(#9,#1,#10));
#10=IFCPROPERTYSINGLEVALUE('FireRating',$,IFCLABEL('F30'),$);
#11=IFCPROPERTYSINGLEVALUE($,$,IFCLABEL('nameless'),$);
#12=IFCPROPERTYSINGLEVALUE('IsExternal',$,#1,$);
#13=IFCPROPERTYENUMERATEDVALUE('Status',$,(#1),#1);
#14=IFCQUANTITYLENGTH('Reference',$,$,$,$);
#15=IFCRELDEFINESBYPROPERTIES('0000000000000000000015',$,$,$,$,#16);
#16=IFCELEMENTQUANTITY('0000000000000000000016',$,'Qto_WallBaseQuantities',$,$,$);
#17=IFCRELDEFINESBYPROPERTIES('0000000000000000000017',$,$,$,(#1),$);
#18=IFCMATERIALPROPERTIES('Pset_MaterialCommon',$,$,#1);
#19=IFCPROPERTYSET('0000000000000000000019',$,$,$,$);
ENDSEC;END-ISO-10303-21;"""
