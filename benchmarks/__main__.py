"""Runs each comparison, ours and the peer's in turn, and prints a Markdown table."""

import argparse
import sys
import time
from statistics import median

from benchmarks.measures import Usage
from benchmarks.models import BUILDINGS
from benchmarks.rows import Row, rows

_MOST_ROUNDS = 40


def _rounds(row: Row, fewest: int, seconds: float) -> list[tuple[Usage, Usage]]:
    """Ours and the peer's in turn, so that both meet the same load. Quick jobs get more."""
    pairs = [(row.ours(), row.peer())]
    if row.of_memory:  # which hardly varies
        return pairs
    until = time.monotonic() + seconds
    while len(pairs) < fewest or (time.monotonic() < until and len(pairs) < _MOST_ROUNDS):
        pairs.append((row.ours(), row.peer()))
    return pairs


def _cells(row: Row, pairs: list[tuple[Usage, Usage]], clock: str) -> tuple[str, ...]:
    field, unit = ("megabytes", "MB") if row.of_memory else (clock, "s")
    figures = [(getattr(ours, field), getattr(peer, field)) for ours, peer in pairs]
    ours, peer = (median(each) for each in zip(*figures, strict=True))
    ratios = sorted(a / b for a, b in figures)
    missed = ", **missed**" if row.target and median(ratios) > row.target else ""
    return (
        row.job,
        f"{ours:.3g} {unit}",
        f"{row.peer_name} {peer:.3g} {unit}",
        f"{median(ratios):.2f}",
        f"{ratios[0]:.2f} to {ratios[-1]:.2f}" if len(ratios) > 1 else "",
        f"{row.target:g}{missed}" if row.target else "",
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("words", nargs="*", help="run only the jobs whose name has one of these")
    parser.add_argument("--list", action="store_true", help="only print the names of the jobs")
    parser.add_argument("--rounds", type=int, default=3, help="the fewest for each job")
    parser.add_argument("--seconds", type=float, default=15, help="to go on with each job")
    parser.add_argument("--cpu", action="store_true", help="count CPU time, for a busy machine")
    options = parser.parse_args()
    for word in options.words:
        if not any(word in row.job for row in rows()):
            parser.error(f"no job has {word!r} in its name; see --list")
    chosen = [row for row in rows() if any(word in row.job for word in options.words or [""])]
    if options.list:
        print(*(row.job for row in chosen), sep="\n")
        return
    if not BUILDINGS.is_dir():
        sys.exit("The benchmarks need the reference folder; see CONTRIBUTING.md.")
    print("| Job | ifcxml | Peer | Ratio | Range | Target |\n|---|---|---|---|---|---|")
    for row in chosen:
        pairs = _rounds(row, options.rounds, options.seconds)
        cells = _cells(row, pairs, "cpu_seconds" if options.cpu else "seconds")
        print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
