"""Writes each sample beside its script."""

from pathlib import Path

from samples import bolted_beam, pot_bearings, steel_connection, vibration_damper
from samples.scaffold import numbered

SCRIPTS = (steel_connection, bolted_beam, vibration_damper, pot_bearings)

if __name__ == "__main__":
    for script in SCRIPTS:
        numbered(script.build()).write(
            Path(str(script.__file__)).with_suffix(".ifcxml"), strict=True
        )
