"""Prints the CPU time and peak memory of reading, checking, viewing and first plans, at two sizes ten times apart."""

import json
import math
import random
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

PROGRAM = Path(__file__).resolve().parents[1] / "build" / "stowkit"
NO_PLAN = 4
Command = list[str | Path]


def kinds(count: int) -> list[list[int]]:
    dice = random.Random(count)
    return [[dice.randint(20, 120) for _ in range(3)] for _ in range(count)]


def saved(path: Path, content: object) -> Path:
    path.write_text(content if isinstance(content, str) else json.dumps(content))
    return path


def boxes(folder: Path, count: int, copies: int = 1, objective: str = "fit_all") -> Path:
    sizes = kinds(count)
    side = 250 if objective == "min_cost" else round((2 * copies * sum(map(math.prod, sizes))) ** (1 / 3))
    items = [{"id": f"b{i}", "size": size, "count": copies} for i, size in enumerate(sizes)]
    containers = [{"id": "hold", "size": [side] * 3}]
    return saved(folder / "boxes.json", {"objective": objective, "containers": containers, "items": items})


def cargo_list(folder: Path, count: int) -> Path:
    rows = (f"40,30,20,{1 + i / 1000},order {i}\n" for i in range(count))
    return saved(folder / "list.csv", "length (cm),width (cm),height (cm),weight (kg),group\n" + "".join(rows))


def stack(folder: Path, count: int) -> Command:
    """A problem of cubes, and a plan that stacks them ten high."""
    across = math.isqrt(count // 10)
    size = [across, across, 10]
    item = {"id": "cube", "size": [1, 1, 1], "count": count, "mass": 1, "max_load": 9}
    problem = {"containers": [{"id": "hold", "size": size}], "items": [item], "rules": {"support": 1}}
    spots = ([x, y, z] for x in range(across) for y in range(across) for z in range(10))
    placements = [{"item": "cube", "position": spot, "orientation": "+x+y+z"} for spot in spots]
    plan = {"containers": [{"id": "hold", "size": size, "placements": placements}]}
    return [saved(folder / "cubes.json", problem), saved(folder / "plan.json", plan)]


def star(vertices: int, radius: float) -> list[list[float]]:
    reaches = ((radius * (1 + 0.2 * math.sin(10 * math.pi * i / vertices)), i / vertices) for i in range(vertices))
    return [[r * math.cos(2 * math.pi * t), r * math.sin(2 * math.pi * t)] for r, t in reaches]


def stars(folder: Path, count: int, vertices: int) -> Path:
    items = [{"id": f"s{i}", "outline": star(vertices, 10 + i % 17)} for i in range(count)]
    containers = [{"id": "strip", "size": [None, 60 + 30 * math.isqrt(count)]}]
    return saved(folder / "stars.json", {"objective": "min_size", "containers": containers, "items": items})


def hooks(folder: Path, count: int) -> Path:
    outline = [[0, 0], [90, 0], [100, 20], [30, 25], [25, 50], [45, 60], [40, 75], [0, 60]]
    items = [{"id": "hook", "outline": outline, "count": count}]
    containers = [{"id": "strip", "size": [None, 1000]}]
    return saved(folder / "hooks.json", {"objective": "min_size", "containers": containers, "items": items})


def discs(folder: Path, count: int) -> Path:
    circles = "".join(f'<circle cx="{10 * (i % 99)}" cy="{10 * (i // 99)}" r="{2 + i / count}"/>' for i in range(count))
    return saved(folder / "discs.svg", f'<svg width="1000mm" height="1000mm" viewBox="0 0 1000 1000">{circles}</svg>')


JOBS: list[tuple[str, int, Callable[[Path, int], Command]]] = [
    ("read JSON, items", 10_000, lambda at, n: ["convert", boxes(at, n)]),
    ("read CSV, rows", 10_000, lambda at, n: ["convert", cargo_list(at, n), "--container", "600x235x239cm"]),
    ("read SVG, parts", 500, lambda at, n: ["convert", discs(at, n), "--container", "900x900"]),
    ("check, boxes", 10_000, lambda at, n: ["check", *stack(at, n)]),
    ("view, boxes", 10_000, lambda at, n: ["view", *stack(at, n), "-o", at / "report.html"]),
    ("first plan, copies of 200 kinds", 10_000, lambda at, n: ["solve", boxes(at, 200, n // 200)]),
    ("first plan, different boxes", 1000, lambda at, n: ["solve", boxes(at, n)]),
    ("first shipment, different boxes", 1000, lambda at, n: ["solve", boxes(at, n, 1, "min_cost")]),
    ("first nest, parts of 30 vertices", 100, lambda at, n: ["solve", stars(at, n, 30)]),
    ("first nest, copies on a strip", 30_000, lambda at, n: ["solve", hooks(at, n)]),
    ("first nest, vertices in each of 10 parts", 1000, lambda at, n: ["solve", stars(at, 10, n)]),
]


def cost_of(command: Command, work: int = 1) -> str:
    """A solve is repeated with twice the work until it places every item."""
    limit = ["--work-limit", str(work), "--threads", "1"] if command[0] == "solve" else []
    # GNU time starts the program, since a child of this process would inherit its peak memory.
    words = ["/usr/bin/time", "-f", "%U %S %M", str(PROGRAM), *map(str, command), *limit, "--quiet"]
    run = subprocess.run(words, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    if run.returncode == NO_PLAN:
        return cost_of(command, 2 * work)
    run.check_returncode()
    user, system, kibibytes = map(float, run.stderr.split()[-3:])
    return f"{user + system:.2f} s, {kibibytes / 1024:.0f} MiB"


if __name__ == "__main__":
    print("| job | usual size | cost | at ten times the size |\n|---|---|---|---|")
    for name, usual, command_for in JOBS:
        if all(word in name for word in sys.argv[1:]):
            with tempfile.TemporaryDirectory() as scratch:
                costs = [cost_of(command_for(Path(scratch), size)) for size in (usual, 10 * usual)]
            print(f"| {name} | {usual:,} | {' | '.join(costs)} |", flush=True)
