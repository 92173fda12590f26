"""Writes each sample beside its script."""

from pathlib import Path

import ifcxml
from samples import bolted_beam, pot_bearings, shear_studs, steel_connection, vibration_damper

SCRIPTS = (steel_connection, bolted_beam, vibration_damper, pot_bearings)


def numbered(model: ifcxml.Model) -> ifcxml.Model:
    """The model with serial GlobalIds and no date or version, so that its file never changes."""
    model.header.originating_system = "ifcxml samples"
    for number, entity in enumerate(model.by_type("IfcRoot"), 1):
        entity.GlobalId = f"0sample{number:015d}"
    for history in model.by_type("IfcOwnerHistory"):
        history.CreationDate, history.OwningApplication.Version = 0, "1"
    return model


if __name__ == "__main__":
    for script in SCRIPTS:
        numbered(script.build()).write(
            Path(str(script.__file__)).with_suffix(".ifcxml"), strict=True
        )
    # Not strictly, as writing warns of the entity that the fragment adds.
    numbered(shear_studs.build()).write(Path(__file__).parent / "extended/shear_studs.ifcxml")
