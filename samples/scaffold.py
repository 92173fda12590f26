"""What every sample needs: a project with units, a spatial structure, and simple solids."""

from typing import Any

import ifcxml


class Scaffold:
    """Builds one model, in any release. Lengths are in millimetres."""

    def __init__(self, release: str, name: str) -> None:
        self.model = ifcxml.Model(release)
        self.model.header = ifcxml.Header(name=name, originating_system="ifcxml samples")
        self.ifc = ifc = getattr(ifcxml, release.lower())
        self._history = self._owner_history() if release == "IFC2X3" else None
        self._origin = self.axes(0, 0, 0)
        self.context = ifc.IfcGeometricRepresentationContext(
            ContextType="Model",
            CoordinateSpaceDimension=3,
            Precision=1e-5,
            WorldCoordinateSystem=self._origin,
        )
        units = [
            ifc.IfcSIUnit(UnitType="LENGTHUNIT", Prefix="MILLI", Name="METRE"),
            ifc.IfcSIUnit(UnitType="PLANEANGLEUNIT", Name="RADIAN"),
        ]
        self.project = self.add(
            ifc.IfcProject,
            Name=name,
            RepresentationContexts=[self.context],
            UnitsInContext=ifc.IfcUnitAssignment(Units=units),
        )

    def add(self, cls: Any, **values: object) -> Any:
        """A rooted entity with a new GlobalId."""
        guid = ifcxml.new_guid()
        return self.model.add(cls(GlobalId=guid, OwnerHistory=self._history, **values))

    def place(self, cls: Any, name: str, within: Any) -> Any:
        """A spatial element, such as a site or a storey, as a part of another."""
        placement = self.placement(getattr(within, "ObjectPlacement", None), 0, 0, 0)
        part = self.add(cls, Name=name, CompositionType="ELEMENT", ObjectPlacement=placement)
        self.add(self.ifc.IfcRelAggregates, RelatingObject=within, RelatedObjects=[part])
        return part

    def storey(self) -> Any:
        """The ground floor of a building on a site."""
        site = self.place(self.ifc.IfcSite, "Site", self.project)
        building = self.place(self.ifc.IfcBuilding, "Workshop", site)
        return self.place(self.ifc.IfcBuildingStorey, "Ground floor", building)

    def element(
        self, cls: Any, within: Any, at: tuple[float, float, float], solid: Any, **values: object
    ) -> Any:
        """An element with a body, placed in a spatial element and contained in it."""
        ifc = self.ifc
        body = ifc.IfcShapeRepresentation(
            ContextOfItems=self.context,
            RepresentationIdentifier="Body",
            RepresentationType="SweptSolid",
            Items=[solid],
        )
        element = self.add(
            cls,
            ObjectPlacement=self.placement(within.ObjectPlacement, *at),
            Representation=ifc.IfcProductDefinitionShape(Representations=[body]),
            **values,
        )
        if not within.ContainsElements:
            self.add(ifc.IfcRelContainedInSpatialStructure, RelatingStructure=within)
        (containment,) = within.ContainsElements
        containment.RelatedElements = (*(containment.RelatedElements or ()), element)
        return element

    def box(self, width: float, depth: float, height: float) -> Any:
        return self._extruded(self.ifc.IfcRectangleProfileDef, height, XDim=width, YDim=depth)

    def cylinder(self, radius: float, height: float) -> Any:
        return self._extruded(self.ifc.IfcCircleProfileDef, height, Radius=radius)

    def axes(self, *at: float) -> Any:
        cls = self.ifc.IfcAxis2Placement3D if len(at) == 3 else self.ifc.IfcAxis2Placement2D
        return cls(Location=self.ifc.IfcCartesianPoint(Coordinates=at))

    def placement(self, relative_to: Any, *at: float) -> Any:
        axes = self.axes(*at) if any(at) else self._origin
        return self.ifc.IfcLocalPlacement(PlacementRelTo=relative_to, RelativePlacement=axes)

    def _extruded(self, profile: Any, height: float, **size: float) -> Any:
        return self.ifc.IfcExtrudedAreaSolid(
            SweptArea=profile(ProfileType="AREA", Position=self.axes(0, 0), **size),
            Position=self._origin,
            ExtrudedDirection=self.ifc.IfcDirection(DirectionRatios=(0, 0, 1)),
            Depth=height,
        )

    def _owner_history(self) -> Any:
        ifc = self.ifc
        authors = ifc.IfcOrganization(Name="The ifcxml authors")
        return ifc.IfcOwnerHistory(
            OwningUser=ifc.IfcPersonAndOrganization(
                ThePerson=ifc.IfcPerson(FamilyName="Unknown"), TheOrganization=authors
            ),
            OwningApplication=ifc.IfcApplication(
                ApplicationDeveloper=authors,
                Version="1",
                ApplicationFullName="ifcxml samples",
                ApplicationIdentifier="ifcxml",
            ),
            ChangeAction="NOCHANGE",
            CreationDate=0,
        )


def numbered(model: ifcxml.Model) -> ifcxml.Model:
    """The model with serial numbers for GlobalIds, so that a sample's file never changes."""
    for number, entity in enumerate(model.by_type("IfcRoot"), 1):
        entity.GlobalId = f"0sample{number:015d}"
    return model
