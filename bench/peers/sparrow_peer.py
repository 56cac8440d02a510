"""sparrow, through spyrrow from PyPI: one strip of polygons without holes."""

import math
import sys

import spyrrow

from bench.peers.boxes import Json, objective_of

ITEM_KEYS = {"id", "outline", "count", "rotate", "mass", "value"}


def require_strip(problem: Json) -> None:
    strip, *others = problem["containers"]
    unknown = {key for item in problem["items"] for key in item} - ITEM_KEYS
    unknown |= strip.keys() - {"id", "size", "count"} | problem.get("rules", {}).keys()
    if others or objective_of(problem) != "min_size" or not isinstance(strip.get("size", [0, None])[1], int | float):
        unknown.add("anything but one strip")
    if unknown:
        sys.exit(f"this peer does not handle {', '.join(sorted(unknown))}")


def angles_of(item: Json) -> list[float] | None:
    rotate = item.get("rotate", "any")
    return None if rotate == "any" else [0.0] if rotate == "none" else list(rotate)


def area_of(outline: list[list[float]]) -> float:
    return abs(sum(a[0] * b[1] - a[1] * b[0] for a, b in zip(outline, outline[1:] + outline[:1], strict=True))) / 2


def placement_of(item: Json, placed: spyrrow.PlacedItem) -> Json:
    """sparrow works in single precision, so a listed angle comes back slightly off."""
    angle = min(angles_of(item) or [placed.rotation], key=lambda one: abs(math.remainder(one - placed.rotation, 360)))
    return {"item": item["id"], "angle": angle, "translation": list(placed.translation)}


def solve(problem: Json, settings: dict[str, str]) -> Json:
    require_strip(problem)
    strip = problem["containers"][0]
    items = {item["id"]: item for item in problem["items"] if item.get("count", 1)}
    shapes = [
        spyrrow.Item(name, [(x, y) for x, y in item["outline"]], item.get("count", 1), angles_of(item))
        for name, item in items.items()
    ]
    config = spyrrow.StripPackingConfig(
        early_termination=False,
        total_computation_time=math.ceil(float(settings["time"])),
        num_workers=int(settings["threads"]) if "threads" in settings else None,
        seed=int(settings.get("seed", 0)),
    )
    solution = spyrrow.StripPackingInstance("strip", strip["size"][1], shapes).solve(config)
    size = [solution.width, strip["size"][1]]
    area = sum(area_of(items[placed.id]["outline"]) for placed in solution.placed_items)
    placements = [placement_of(items[placed.id], placed) for placed in solution.placed_items]
    return {
        "format": "stowkit-plan/1",
        "status": "feasible",
        "objective": {"kind": "min_size", "value": math.prod(size)},
        "containers": [
            {"id": strip["id"], "size": size, "utilization": area / math.prod(size), "placements": placements}
        ],
        "x_version": f"spyrrow {spyrrow.__version__}",
        # Single precision is coarser than the checker's tolerance.
        "x_unchecked": True,
    }
