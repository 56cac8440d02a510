"""Makes a file just past each input limit, and prints the CPU time and peak memory of its refusal under a 1 GB cap."""

import io
import json
import math
import resource
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PROGRAM = ROOT / "build" / "stowkit"
MIB = 1 << 20
BAD_INPUT = 2


def repeated(entry: str, count: int) -> str:
    return "[" + f"{entry}," * (count - 1) + f"{entry}]"


def problem(item: str = '"size": [1, 1, 1]', container: str = "", rest: str = "") -> str:
    return f'{{"containers": [{{"id": "c", "size": [9, 9, 9]{container}}}], "items": [{{"id": "a", {item}}}]{rest}}}'


def workbook(rows: str, shared: str = "") -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/workbook.xml", '<workbook><sheets><sheet name="s" id="1"/></sheets></workbook>')
        archive.writestr("xl/_rels/workbook.xml.rels", '<r><Relationship Id="1" Target="s.xml"/></r>')
        archive.writestr("xl/sharedStrings.xml", f"<sst><si><t>{shared}</t></si></sst>")
        archive.writestr("xl/s.xml", f"<worksheet><sheetData>{rows}</sheetData></worksheet>")
    return content.getvalue()


def svg(shapes: str) -> str:
    return f'<svg width="1000mm" height="1000mm" viewBox="0 0 1000 1000">{shapes}</svg>'


def dxf(entities: str, block: str = "") -> str:
    blocks = f"0\nSECTION\n2\nBLOCKS\n0\nBLOCK\n2\nb\n{block}0\nENDBLK\n0\nENDSEC\n"
    return f"{blocks}0\nSECTION\n2\nENTITIES\n{entities}0\nENDSEC\n0\nEOF\n"


def ring(count: int, vertex: str) -> str:
    """The corners of a regular polygon, each put into the pattern."""
    angles = (2 * math.pi * i / count for i in range(count))
    return "".join(vertex.format(round(1e9 * math.cos(angle)), round(1e9 * math.sin(angle))) for angle in angles)


def discs(count: int, radius: int) -> str:
    return "".join(
        f'<circle cx="{3 * radius * (i % 9)}" cy="{3 * radius * (i // 9)}" r="{radius}"/>' for i in range(count)
    )


def esicup(polygon: str) -> str:
    piece = '<piece id="p" quantity="1"><component idPolygon="g"/></piece>'
    lists = f"<problem><boards>{piece}</boards><lot>{piece}</lot></problem>"
    return f'<nesting>{lists}<polygons><polygon id="g"><lines>{polygon}</lines></polygon></polygons></nesting>'


BOX = '{"at": [0, 0, 0], "size": [1, 1, 1]}'
OUTLINE = '{"id": "a", "outline": ' + repeated("[0, 0]", 90_000) + "}"
TREE = "".join(f'<g id="g{level + 1}">' + f'<use href="#g{level}"/>' * 10 + "</g>" for level in range(9))
HEADER = "length (mm),width (mm),height (mm)\n"
ROW = "<row><c><v>1</v></c><c><v>2</v></c><c><v>3</v></c></row>"
LINE = "0\nLINE\n8\ncut\n10\n0\n20\n0\n11\n1\n21\n1\n"
CORNER = "10\n{}\n20\n{}\n"
POLYLINE = "0\nLWPOLYLINE\n70\n1\n"

# Each file's content, and words of the message that must refuse it.
FILES: dict[str, tuple[Callable[[], str | bytes], str]] = {
    "nesting.json": (lambda: "[" * 1_000_000, "64 levels"),
    "items.json": (lambda: '{"items": ' + repeated('{"id": "a", "size": [1, 2, 3]}', 2_000_001) + "}", "2000000"),
    "containers.json": (lambda: '{"containers": ' + repeated("{}", 100_001) + "}", "100000 entries"),
    "parts.json": (lambda: problem('"parts": ' + repeated(BOX, 10_001)), '"parts" has more than 10000'),
    "zones.json": (lambda: problem(container=', "forbidden": ' + repeated(BOX, 10_001)), "10000 entries"),
    "hull.json": (lambda: problem(container=f', "shape": {{"vertices": {repeated("[0,0,0]", 10_001)}}}'), "10000"),
    "outline.json": (lambda: problem('"outline": ' + repeated("[0, 0]", 100_001)), "100000 entries"),
    "vertices.json": (lambda: '{"items": ' + repeated(OUTLINE, 56) + "}", "5000000 vertices"),
    "classes.json": (lambda: problem(rest=f', "rules": {{"segregate": [{json.dumps(["a"] * 1500)}]}}'), "pairs"),
    "id.json": (lambda: problem().replace('"a"', json.dumps("a" * 4097)), "4096 bytes"),
    "copies.json": (lambda: problem('"size": [1, 1, 1], "count": 10000001'), "10000000 copies"),
    "magnitude.json": (lambda: problem('"size": [1, 1, 1e19]'), "up to 1e+18"),
    "types.txt": (lambda: "1\n1\n9 9 9\n2000001\n", "2000000 box types"),
    "rows.csv": (lambda: HEADER + "1,2,3\n" * 2_000_001, "2000000 rows"),
    "columns.csv": (lambda: HEADER + "1,2,3\n" + "1," * 5_000_000, "16384 columns"),
    "cells.csv": (lambda: HEADER + "1,2,3\n" * 99 + ("1" + "," * 10_000 + "\n") * 5001, "50000000 cells"),
    "rows.xlsx": (lambda: workbook(ROW * 2_000_001), "2000000 rows"),
    "columns.xlsx": (lambda: workbook("<row>" + "<c><v>1</v></c>" * 16_385 + "</row>"), "16384 columns"),
    "cells.xlsx": (lambda: workbook('<row><c r="XFD1"><v>1</v></c></row>' * 3100), "50000000 cells"),
    "texts.xlsx": (lambda: workbook('<row><c t="s"><v>0</v></c></row>' * 401, "a" * MIB), "400 MiB"),
    "tags.xlsx": (lambda: workbook("<a/>" * 60_000_000), "tags"),
    "groups.svg": (lambda: svg("<g>" * 100_000 + "</g>" * 100_000), "64"),
    "references.svg": (lambda: svg(f'<defs><circle id="g0" r="1"/>{TREE}</defs><use href="#g9"/>'), "500000 entities"),
    "entities.svg": (lambda: svg('<line x1="0" y1="0" x2="1" y2="1" stroke="red"/>' * 500_001), "500000 entities"),
    "contours.svg": (lambda: svg(discs(20_001, 1)), "20000 contours"),
    "part.svg": (lambda: svg(f'<polygon points="{ring(120_000, "{},{} ")}"/>'), "100000 vertices"),
    "vertices.svg": (lambda: svg(f'<polygon points="{ring(90_000, "{},{} ")}"/>' * 56), "steps"),
    "path.svg": (lambda: svg('<path d="M0 0' + "l1 9l1-9" * 2_500_001 + '"/>'), "steps"),
    "curves.svg": (lambda: svg(discs(1000, 10**7)), "5000000 vertices"),
    "rules.svg": (lambda: svg("<style>" + "g *{fill:red}" * 10_000 + "</style>" + discs(10_000, 1)), "steps"),
    "entities.dxf": (lambda: dxf(LINE * 500_001), "500000 entities"),
    "blocks.dxf": (lambda: dxf("0\nINSERT\n2\nb\n70\n1000\n71\n1000\n44\n2\n45\n2\n", LINE), "500000 entities"),
    "vertices.dxf": (lambda: dxf((POLYLINE + ring(90_000, CORNER)) * 56), "5000000 vertices"),
    "copied.dxf": (lambda: dxf("0\nINSERT\n2\nb\n70\n99\n", POLYLINE + ring(90_000, CORNER)), "5000000 vertices"),
    "outline.xml": (lambda: esicup(ring(100_001, '<segment x0="{}" y0="{}"/>')), "100000"),
    "tags.xml": (lambda: esicup("<a/>" * 60_000_000), "tags"),
}


def saved(name: str, folder: Path) -> Path:
    content = FILES[name][0]()
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def confine() -> None:
    """The CPU time is capped only to end a runaway."""
    resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))
    resource.setrlimit(resource.RLIMIT_CPU, (10, 10))


def cost_of(path: Path) -> str:
    words = ["/usr/bin/time", "-f", "%U %S %M", str(PROGRAM), "solve", str(path)]
    run = subprocess.run(words, capture_output=True, text=True, preexec_fn=confine)
    user, system, kibibytes = map(float, run.stderr.split()[-3:])
    is_refused = run.returncode == BAD_INPUT and FILES[path.name][1] in run.stderr
    return f"{user + system:.2f} s, {kibibytes / 1024:.0f} MiB" + ("" if is_refused else f", but {run.stderr[:200]!r}")


if __name__ == "__main__":
    print("| file | size | refusal |\n|---|--:|---|")
    for name in FILES:
        if all(word in name for word in sys.argv[1:]):
            with tempfile.TemporaryDirectory() as scratch:
                path = saved(name, Path(scratch))
                print(f"| {name} | {path.stat().st_size / MIB:.1f} MiB | {cost_of(path)} |", flush=True)
