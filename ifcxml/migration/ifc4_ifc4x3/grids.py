"""Grid placements, which are relative to their grid's placement. From IFC4X2 on they say so."""

from ifcxml.core.codes import Code
from ifcxml.migration.records import Record, records_in
from ifcxml.migration.schema_map import Run, converts


@converts("IfcGridPlacement.PlacementRelTo")
def grid_placements_name_their_grid(run: Run, placement: Record) -> None:
    if placement["PlacementRelTo"] is None and (parent := _placement_of_grid(run, placement)):
        placement["PlacementRelTo"] = parent
        run.report(Code.VALUE_CHANGED, placement, "PlacementRelTo is now its grid's placement.")


@converts("IfcGridPlacement.PlacementRelTo")
def grid_placements_imply_their_grid(run: Run, placement: Record) -> None:
    if placement["PlacementRelTo"] is not _placement_of_grid(run, placement):
        run.lose_value(placement, "PlacementRelTo", f"{run.release} places relative to the grid")
    elif placement.pop("PlacementRelTo"):
        run.report(Code.VALUE_CHANGED, placement, "PlacementRelTo is left out, as its grid has it.")


def _placement_of_grid(run: Run, placement: Record) -> Record | None:
    if "grids" not in run.shared:
        run.shared["grids"] = {
            axis: grid
            for grid in run.of("IfcGrid")
            for name in ("UAxes", "VAxes", "WAxes")
            for axis in records_in(grid[name])
        }
    grids: dict[Record, Record] = run.shared["grids"]
    for location in records_in(placement["PlacementLocation"]):
        for axis in records_in(location["IntersectingAxes"]):
            if axis in grids:
                return next(records_in(grids[axis]["ObjectPlacement"]), None)
    return None
