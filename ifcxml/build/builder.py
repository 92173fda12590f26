"""The builder of one model."""

from collections.abc import Sequence
from typing import Literal, TypeVar

from ifcxml.build import project
from ifcxml.build.colours import Colour, Rgba, material_style, rgba_of, surface_style
from ifcxml.build.coordinates import axes, closed_polyline, finite
from ifcxml.build.extrusions import extruded_solid
from ifcxml.build.factory import Factory, linked
from ifcxml.build.meshes import footprints, mesh_items, shells_of
from ifcxml.build.shapes import Mesh, Point, Shape
from ifcxml.build.structure import HAS_MATERIAL, join, links_of
from ifcxml.core.entity import Entity, brief, entity_type, label
from ifcxml.core.population import population_of
from ifcxml.errors import InvalidValueError
from ifcxml.header import Header
from ifcxml.model import Model
from ifcxml.schema.assembled import Schema

_Kind = TypeVar("_Kind", bound=Entity)


class Builder:
    """Builds a model that starts with a project, its units and its contexts.

    Args:
        release: The release, such as "IFC4"; or a schema from `ifcxml.assemble`.
        name: The project's name.
        unit: The unit of all lengths.
        author: The author, for the header and in IFC2X3 the owner history.
        organization: The author's organisation, likewise.

    Attributes:
        model: The model, to write, validate or edit at any time.
        project: Its IfcProject.
        context: The sub-context of its bodies.

    Raises:
        InvalidValueError: There is no such release or unit.
    """

    model: Model
    project: Entity
    context: Entity

    def __init__(
        self,
        release: str | Schema,
        name: str,
        *,
        unit: Literal["mm", "cm", "m", "in", "ft"] = "mm",
        author: str | None = None,
        organization: str | None = None,
    ) -> None:
        if not isinstance(name, str):
            raise InvalidValueError(f"The project's name must be a str, not {brief(name)}.")
        self.model = Model(release)
        self.model.header = Header(
            name=name, author=author, organization=organization, originating_system="ifcxml"
        )
        self._new = new = Factory(population_of(self.model).schema, project.precision_in(unit))
        if new.is_ifc2x3:
            new.owner_history = project.owner_history(new, author, organization)
        self._unit = unit
        self._world = project.model_context(new)
        values = {
            "RepresentationContexts": [self._world],
            "UnitsInContext": project.units(new, unit),
        }
        self.project = self.add(new("IfcProject", Name=name, **values))
        self.context = self._sub_context("Body")
        self._styles: dict[Rgba, Entity] = {}

    def new(self, entity: str, /, **values: object) -> Entity:
        """Make an entity by its name, for code that serves several releases.

        Args:
            entity: Its name, such as "IfcBeam".
            values: Its attributes.

        Returns:
            An instance of the builder's release, which is in no model yet.

        Raises:
            NotFoundError: The release has no such entity.
        """
        return self._new(entity, **values)

    def add(self, entity: _Kind) -> _Kind:
        """Add an entity that has no place, such as a type or a relationship.

        It gets a GlobalId, in IFC2X3 the owner history, and NOTDEFINED for a required enumeration,
        unless it has them.

        Args:
            entity: An entity of the builder's release.

        Returns:
            The same entity.

        Raises:
            InvalidValueError: It is of another release, or in another model.
        """
        self.model.add(entity)
        self._new.complete(entity)
        return entity

    def storey(self, name: str, elevation: float = 0) -> Entity:
        """Add a storey to the first building. A site and a building are made if there are none.

        Args:
            name: The storey's name.
            elevation: Its height above the building's origin.

        Returns:
            The IfcBuildingStorey.

        Raises:
            InvalidValueError: The elevation is not a finite number.
        """
        elevation = finite(elevation, "elevation")
        # IFC4X3 deprecates the attribute, and leaves it to the placement.
        stated = None if self.model.release == "IFC4X3" else elevation
        storey = self.new("IfcBuildingStorey", Name=name, Elevation=stated)
        buildings = self.model.by_type("IfcBuilding")
        if not buildings:
            sites = self.model.by_type("IfcSite") or [self.place(self.new("IfcSite", Name="Site"))]
            buildings = [self.place(self.new("IfcBuilding", Name="Building"), sites[0])]
        return self.place(storey, buildings[0], at=(0, 0, elevation))

    def place(
        self,
        product: _Kind,
        within: Entity | None = None,
        body: Shape | Sequence[Shape] | None = None,
        *,
        at: Point = (0, 0, 0),
        x_axis: Point | None = None,
        z_axis: Point | None = None,
        material: str | Entity | None = None,
        colour: Colour | None = None,
    ) -> _Kind:
        """Add a product, with its placement, its body and its link to what it is in.

        A site, building, storey or space becomes a part of `within`. An element is contained in a
        spatial element, is a part of another element, or fills an opening. An opening voids its
        element.

        Args:
            product: A new product, such as `ifc4.IfcBeam(Name="B1")`. It is completed as by `add`.
            within: What it is in, and is placed relative to. By default, the project.
            body: A shape, or several: either meshes or the other kinds.
            at: Its origin.
            x_axis: The direction of its x axis. By default it is level.
            z_axis: The direction of its z axis, along which shapes are extruded. By default, up.
            material: A material's name, or an entity such as an IfcMaterial or a set of layers.
            colour: The body's colour: "#rrggbb", or red, green and blue from 0 to 1. A fourth
                part is the opacity.

        Returns:
            The same product.

        Raises:
            InvalidValueError: An argument is faulty, or such a product cannot be within that.
                Nothing is added then.
        """
        new, within = self._new, self.project if within is None else within
        self._require_placeable(product, within)
        links = links_of(new, product, within)
        placement = new(
            "IfcLocalPlacement",
            PlacementRelTo=getattr(within, "ObjectPlacement", None),
            RelativePlacement=axes(new, at, x_axis, z_axis),
        )
        rgba = None if colour is None else rgba_of(colour)
        if colour is not None and body is None:
            raise InvalidValueError("A colour needs a body; or give the colour to a material.")
        if body is None and product.is_a("IfcSpace") and not linked(product, "Representation"):
            raise InvalidValueError("An IfcSpace needs a body, as the normative rules demand one.")
        if material is not None:
            self._require_material(product, material)
        shape = None if body is None else self._shape(product, body)

        self.add(product)
        values = {"ObjectPlacement": placement, "Representation": shape}
        for name, value in values.items():
            if value is not None:
                setattr(product, name, value)
        if isinstance(material, str):
            material = self.material(material)
        if material is not None:
            links.append((HAS_MATERIAL, self.model.add(material)))
        for relationship, relating in links:
            join(relationship, new, population_of(self.model), relating, product)
        if rgba is not None:
            for item in linked(linked(product, "Representation", "Representations")[0], "Items"):
                self.model.add(new("IfcStyledItem", Item=item, Styles=[self._style(rgba)]))
        return product

    def material(self, name: str, colour: Colour | None = None) -> Entity:
        """Find the material of that name, or add it.

        Args:
            name: The material's name.
            colour: The colour of all that is made of it and has none of its own, as for `place`.

        Returns:
            The IfcMaterial.

        Raises:
            InvalidValueError: The colour is faulty, or the material has another already.
        """
        if not isinstance(name, str):
            raise InvalidValueError(f"A material's name must be a str, not {brief(name)}.")
        rgba = None if colour is None else rgba_of(colour)
        known = iter(population_of(self.model).indexes.with_text("IfcMaterial", "Name", name))
        material: Entity = next(known, None) or self.model.add(self.new("IfcMaterial", Name=name))
        if rgba is not None:
            styles = linked(material, "HasRepresentation", "Representations", "Items", "Styles")
            if not styles:
                self.model.add(material_style(self._new, material, self._style(rgba), self.context))
            elif styles != [self._styles.get(rgba)]:
                raise InvalidValueError(f"The material {name!r} has another colour already.")
        return material

    def georeference(
        self,
        crs: str,
        origin: Point,
        *,
        angle: float = 0,
        map_unit: Literal["m", "ft", "us-ft"] = "m",
    ) -> Entity:
        """Say where the project lies on a map, in IFC4 and later.

        Args:
            crs: The EPSG code of a projected system, such as "EPSG:25832".
            origin: The easting, northing and height of the project's origin, in the map's unit.
            angle: The degrees from east to the project's x axis, anticlockwise.
            map_unit: The unit of the system.

        Returns:
            The IfcMapConversion.

        Raises:
            InvalidValueError: An argument is faulty, the release is IFC2X3, or it is said twice.
        """
        if linked(self._world, "HasCoordinateOperation"):
            raise InvalidValueError("The project is georeferenced already.")
        return self.model.add(
            project.map_conversion(self._new, self._world, crs, origin, angle, self._unit, map_unit)
        )

    def _require_placeable(self, product: object, within: object) -> None:
        if not isinstance(product, Entity) or not product.is_a("IfcProduct"):
            hint = f" Pass new({product!r})." if isinstance(product, str) else ""
            raise InvalidValueError(
                f"place takes an instance of a product, not {brief(product)}.{hint}"
            )
        if within not in self.model or within is product:
            raise InvalidValueError(f"within must be placed in this model; {brief(within)} is not.")
        if entity_type(product).release.name != self.model.release:
            release = entity_type(product).release.name
            raise InvalidValueError(f"{label(product)} is of {release}, not {self.model.release}.")
        if linked(product, "ObjectPlacement"):
            raise InvalidValueError(f"{label(product)} has a placement already.")

    def _require_material(self, product: Entity, material: object) -> None:
        if not product.is_a("IfcElement", "IfcStructuralMember", "IfcPort") or product.is_a(
            "IfcFeatureElementSubtraction", "IfcVirtualElement"
        ):
            raise InvalidValueError(f"An {product.is_a()} cannot have a material.")
        if isinstance(material, str):
            return
        self._new(HAS_MATERIAL.name, RelatingMaterial=material)  # checks its type
        if isinstance(material, Entity) and population_of(material) and material not in self.model:
            raise InvalidValueError(f"{label(material)} belongs to another model; use copy_from.")

    def _shape(self, product: Entity, body: Shape | Sequence[Shape]) -> Entity:
        new = self._new
        if linked(product, "Representation"):
            raise InvalidValueError(f"{label(product)} has a Representation, so it takes no body.")
        shapes = _shapes_in(body)
        shells = [
            shell
            for each in shapes
            if isinstance(each, Mesh)
            for shell in shells_of(each, new.precision)
        ]
        items = [extruded_solid(new, each) for each in shapes if not isinstance(each, Mesh)]
        if shells and items:
            raise InvalidValueError("A body is made of meshes or of the other shapes, not of both.")
        if product.is_a("IfcSpace") and not all(each.is_closed for each in shells):
            raise InvalidValueError("The mesh of a space must be closed.")
        kind, items = mesh_items(new, shells) if shells else ("SweptSolid", items)
        representations = [self._representation(self.context, kind, items)]
        if kind == "Brep" and product.is_a("IfcSpace"):
            curves = [closed_polyline(new, line) for each in shells for line in footprints(each)]
            outlines = new("IfcGeometricCurveSet", Elements=curves)
            context = self._sub_context("FootPrint")
            representations.append(self._representation(context, "GeometricCurveSet", [outlines]))
        return new("IfcProductDefinitionShape", Representations=representations)

    def _representation(self, context: Entity, kind: str, items: list[Entity]) -> Entity:
        return self.new(
            "IfcShapeRepresentation",
            ContextOfItems=context,
            RepresentationIdentifier="Body" if context is self.context else "FootPrint",
            RepresentationType=kind,
            Items=items,
        )

    def _sub_context(self, identifier: str) -> Entity:
        for each in linked(self._world, "HasSubContexts"):
            if getattr(each, "ContextIdentifier", None) == identifier:
                return each
        return self.model.add(project.sub_context(self._new, self._world, identifier))

    def _style(self, rgba: Rgba) -> Entity:
        if rgba not in self._styles:
            self._styles[rgba] = surface_style(self._new, rgba)
        return self._styles[rgba]


def _shapes_in(body: object) -> list[Shape]:
    given = list(body) if isinstance(body, list | tuple) else [body]
    shapes = [each for each in given if isinstance(each, Shape)]
    if not shapes or len(shapes) < len(given):
        raise InvalidValueError(
            f"body takes a Box, Cylinder, Extrusion or Mesh, or several, not {brief(body)}."
        )
    return shapes
