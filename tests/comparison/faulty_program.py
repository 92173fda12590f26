"""A STEP importer and exporter with five planted faults. It uses nothing of the product."""

import re
import sys
from pathlib import Path


def convert(source, target):
    text = Path(source).read_text()
    # 1. A door's Tag, its eighth attribute, is dropped.
    text = re.sub(r"(IFCDOOR\((?:[^,]*,){7})'[^']*'", r"\1$", text)
    # 2. Quantities are dropped, with their relationships.
    for id in re.findall(r"(#\d+)=IFCELEMENTQUANTITY", text):
        text = re.sub(rf"(?m)^.*{id}[=)].*\n", "", text)
    text = re.sub(r"(?m)^.*=IFCQUANTITY.*\n", "", text)
    # 3. Points are cut to two decimals.
    text = re.sub(r"POINT\(.*", lambda point: re.sub(r"(\.\d\d)\d+", r"\1", point[0]), text)
    # 4. Letters beyond ASCII become question marks.
    text = re.sub(r"\\X2\\\w+\\X0\\", "?", text)
    # 5. Columns become proxies.
    Path(target).write_text(text.replace("IFCCOLUMN(", "IFCBUILDINGELEMENTPROXY("))


if __name__ == "__main__":
    convert(*sys.argv[1:])
