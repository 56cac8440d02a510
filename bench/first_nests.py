"""The first plan for many polygons, and what a time limit adds to it.

python -m bench.first_nests [--seconds SECONDS] [--seed N]
"""

import argparse
import json
import math
import random
import tempfile
from collections.abc import Iterator
from pathlib import Path

from bench.process import measure
from bench.replan import PROGRAM, Json

LEAST_WORK = "0.001"  # the first pass runs to its end on any work limit


def blob(dice: random.Random, vertices: int) -> list[list[float]]:
    """A wavy ellipse, from 40 to 320 long."""
    radius, stretch = 20 * math.exp(dice.uniform(0, 1.4)), dice.uniform(1, 2)
    waves = [(count, dice.uniform(0, depth), dice.uniform(0, math.tau)) for count, depth in ((3, 0.25), (5, 0.15))]
    outline = []
    for angle in (math.tau * index / vertices for index in range(vertices)):
        reach = radius * (1 + sum(depth * math.sin(count * angle + phase) for count, depth, phase in waves))
        outline.append([round(stretch * reach * math.cos(angle), 3), round(reach * math.sin(angle), 3)])
    return outline


def problem(objective: str, size: list[int | None], items: list[Json]) -> Json:
    return {"objective": objective, "containers": [{"id": "sheet", "size": size}], "items": items}


def problems(dice: random.Random) -> Iterator[tuple[str, Json]]:
    for parts, vertices in ((50, 100), (1500, 100), (20000, 30)):
        items: list[Json] = [{"id": f"blob{index}", "outline": blob(dice, vertices)} for index in range(parts)]
        name = f"{parts:,} parts of {vertices} vertices"
        yield f"{name}, strip", problem("min_size", [None, round(100 * math.sqrt(parts))], items)
        if parts == 1500:
            yield f"{name}, sheets", problem("min_cost", [700, 500], items)
    hook = [[0, 0], [90, 0], [100, 20], [30, 25], [25, 50], [45, 60], [40, 75], [0, 60]]
    yield "500 copies of a hook, strip", problem("min_size", [None, 1000], [{"id": "a", "outline": hook, "count": 500}])


def cells_of_run(path: Path, *flags: str) -> tuple[str, str]:
    """The wall time, and the mean density."""
    output = path.with_name("plan.json")
    finished = measure([str(PROGRAM), "solve", str(path), "-o", str(output), "--quiet", *flags], kill_after=600)
    if finished.code != 0:
        raise SystemExit(finished.last_line)
    sheets = json.loads(output.read_text())["containers"]
    density = f"{100 * sum(sheet['utilization'] for sheet in sheets) / len(sheets):.1f}%"
    return f"{finished.seconds:.2f} s", density + (f" of {len(sheets)} sheets" if len(sheets) > 1 else "")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", default="10")
    parser.add_argument("--seed", default=0, type=int)
    arguments = parser.parse_args()
    print(f"| problem | first plan | its density | after {arguments.seconds} s | ended at |\n" + "|---" * 5 + "|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "problem.json"
        for name, content in problems(random.Random(arguments.seed)):
            path.write_text(json.dumps(content))
            first = cells_of_run(path, "--work-limit", LEAST_WORK)
            seconds, density = cells_of_run(path, "--time-limit", arguments.seconds)
            print("| " + " | ".join([name, *first, density, seconds]) + " |", flush=True)


if __name__ == "__main__":
    main()
