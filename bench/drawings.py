"""Compares stowkit's reading of drawings with that of ezdxf and Chromium, then nests them and reads the nest back.

usage: python3 -m bench.drawings FILE...
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from ezdxf import disassemble, filemanagement, path
from shapely import LineString, Point, Polygon, affinity, ops

ROOT = Path(__file__).resolve().parents[1]
CURVES = {"LINE", "ARC", "CIRCLE", "ELLIPSE", "LWPOLYLINE", "POLYLINE", "SPLINE"}
MILLIMETRES_BY_INSUNITS = {0: 1, 1: 25.4, 4: 1, 5: 10, 6: 1000}
FLATNESS = 0.001  # mm
JOIN = 0.02  # mm
STRIP = 4000  # mm

Line = list[tuple[float, float]]


def stowkit(*words: object) -> str:
    command = [str(word) for word in (ROOT / "build/stowkit", *words, "--quiet")]
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def dxf_lines(file: Path) -> list[Line]:
    document = filemanagement.readfile(file)
    scale = MILLIMETRES_BY_INSUNITS[document.units]
    lines = []
    for entity in disassemble.recursive_decompose(document.modelspace()):
        if entity.dxftype() in CURVES and not entity.dxf.layer.startswith("stowkit-"):
            # A path turns arcs and splines into cubics, so those that can flatten themselves do.
            curve: Any = entity if hasattr(entity, "flattening") else path.make_path(entity)
            lines.append([(scale * point.x, scale * point.y) for point in curve.flattening(FLATNESS / scale)])
    return lines


def svg_lines(file: Path) -> list[Line]:
    traced = subprocess.run(["node", ROOT / "viewer/test/trace-svg.mjs", file], stdout=subprocess.PIPE, check=True)
    return [[(x, y) for x, y in line] for line in json.loads(traced.stdout)]


def parts_of(lines: list[Line]) -> list[Polygon]:
    """The faces that the lines enclose, less those that are holes."""
    joints: list[tuple[float, float]] = []
    for line in lines:
        for end in (0, -1):
            x, y = line[end]
            line[end] = next((joint for joint in joints if abs(joint[0] - x) + abs(joint[1] - y) < JOIN), (x, y))
            joints.append(line[end])
    faces = list(ops.polygonize([LineString(line) for line in lines if len(line) > 1]))
    shells = [Polygon(face.exterior) for face in faces]
    return [face for face in faces if sum(shell.contains(face.representative_point()) for shell in shells) % 2 == 1]


def second_reading(file: Path) -> list[Polygon]:
    return parts_of(dxf_lines(file) if file.suffix.lower() == ".dxf" else svg_lines(file))


def sides(shape: Polygon) -> tuple[float, float]:
    left, bottom, right, top = shape.bounds
    return right - left, top - bottom


def polygon_of(item: dict[str, Any]) -> Polygon:
    return Polygon(item["outline"], item.get("holes", []))


def compare(file: Path) -> None:
    items = json.loads(stowkit("convert", file, "--units", "mm" if file.suffix.lower() == ".dxf" else "px"))["items"]
    ours = sorted((polygon_of(item) for item in items for _ in range(item["count"])), key=lambda shape: -shape.area)
    theirs = sorted(second_reading(file), key=lambda shape: -shape.area)
    pairs = list(zip(ours, theirs, strict=False))
    growth = [mine - other for a, b in pairs for mine, other in zip(sides(a), sides(b), strict=True)]
    holes = [sum(len(shape.interiors) for shape in shapes) for shapes in (ours, theirs)]
    area = sum(shape.area for shape in ours) / sum(shape.area for shape in theirs) - 1
    size = "{:.2f} × {:.2f}".format(*sides(theirs[0]))
    counts = f"{len(ours)} / {len(theirs)} | {holes[0]} / {holes[1]}"
    print(f"| {file.name} | {counts} | {size} | {min(growth):+.3f} to {max(growth):+.3f} | {area:+.2%} |")


def placed_polygons(problem: dict[str, Any], plan: dict[str, Any]) -> list[Polygon]:
    """Those of the first sheet."""
    shapes = {item["id"]: polygon_of(item) for item in problem["items"]}
    placed = []
    for put in plan["containers"][0]["placements"]:
        shape = affinity.scale(shapes[put["item"]], -1 if put.get("mirrored") else 1, 1, origin=(0, 0))
        placed.append(affinity.translate(affinity.rotate(shape, put["angle"], origin=(0, 0)), *put["translation"]))
    return placed


def protrusion(true_parts: list[Polygon], placed: list[Polygon]) -> float:
    """How far any true part sticks out of the polygon that was placed for it."""
    worst = 0.0
    for part in true_parts:
        holder = min(placed, key=lambda shape: shape.distance(part.representative_point()))
        points = [point for ring in (part.exterior, *part.interiors) for point in ring.coords]
        worst = max(worst, *(holder.distance(Point(point)) for point in points))
    return worst


def nest(files: list[Path], folder: Path) -> None:
    problem, plan = folder / "problem.json", folder / "plan.json"
    more = [word for file in files[1:] for word in ("--add", file)]
    stowkit("convert", files[0], *more, "--container", f"strip:{STRIP}mm", "--gap", 1, "--mirror", "-o", problem)
    stowkit("solve", problem, "--work-limit", 1000, "-o", plan)
    placed = placed_polygons(json.loads(problem.read_text()), json.loads(plan.read_text()))
    for name, top in (("nest.dxf", 0), ("nest.svg", STRIP)):
        stowkit("view", problem, plan, "-o", folder / name)
        parts = [affinity.translate(part, 0, top) for part in second_reading(folder / name)]
        print(
            f"{name}: {len(parts)} of {len(placed)} parts, out of their polygons by {protrusion(parts, placed):.4f} mm"
        )
    audit = filemanagement.readfile(folder / "nest.dxf").audit()
    print(f"ezdxf's audit: {len(audit.errors)} errors, {len(audit.fixes)} fixes")


def main() -> None:
    files = [Path(word) for word in sys.argv[1:]]
    print("| file | parts | holes | largest (mm) | sides differ (mm) | area |\n|---|---|---|---|---|---|")
    for file in files:
        compare(file)
    with tempfile.TemporaryDirectory() as folder:
        nest(files, Path(folder))


if __name__ == "__main__":
    main()
