"""Assembles and binds every edition. With `--check`, only tells whether the output is stale."""

import argparse
import sys
from concurrent.futures import ProcessPoolExecutor

from ifcxml.editions import RELEASES
from xsd.generate import ROOT, release_files


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m xsd", description=__doc__)
    parser.add_argument("--check", action="store_true")
    check = parser.parse_args().check
    with ProcessPoolExecutor() as pool:
        files = {
            name: text for each in pool.map(release_files, RELEASES) for name, text in each.items()
        }
    stale = [
        name
        for name, text in files.items()
        if not (ROOT / name).exists() or (ROOT / name).read_text("utf-8") != text
    ]
    if check and stale:
        sys.exit(f"Stale; run `make generate`: {', '.join(stale)}")
    for name in stale:
        (ROOT / name).write_text(files[name], "utf-8", newline="\n")
    print(f"{len(files)} generated files, {len(stale)} rewritten")


if __name__ == "__main__":
    main()
