"""Input past a limit is refused at once and in little memory, and a failed write leaves the old file whole."""

import json
import resource
import signal
import struct
import subprocess
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = ROOT / "build" / "stowkit"
KEPT = ROOT / "tests" / "compatibility"
MIB = 1 << 20


def refusal(*words):
    """The program has 1 GB of address space. Its CPU time is capped only to end a runaway: machines differ in speed."""

    def confine():
        resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))
        resource.setrlimit(resource.RLIMIT_CPU, (5, 5))

    run = subprocess.run([PROGRAM, *words], capture_output=True, text=True, preexec_fn=confine)
    assert run.returncode == 2, run.stderr
    return run.stderr


def repeated(entry, count):
    return "[" + f"{entry}," * (count - 1) + f"{entry}]"


def problem(item='"size": [1, 1, 1]', container="", rest=""):
    return f'{{"containers": [{{"id": "c", "size": [9, 9, 9]{container}}}], "items": [{{"id": "a", {item}}}]{rest}}}'


BOX = '{"at": [0, 0, 0], "size": [1, 1, 1]}'
OUTLINE = '{"id": "a", "outline": ' + repeated("[0, 0]", 90_000) + "}"
TREE = "".join(f'<g id="g{level + 1}">' + f'<use href="#g{level}"/>' * 10 + "</g>" for level in range(9))
HEADER = "length (mm),width (mm),height (mm)\n"
TEXTS = {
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
    "groups.svg": (lambda: "<svg>" + "<g>" * 100_000 + "</g>" * 100_000 + "</svg>", "64"),
    "references.svg": (lambda: f'<svg><defs><circle id="g0" r="1"/>{TREE}</defs><use href="#g9"/></svg>', "limit"),
    "types.txt": (lambda: "1\n1\n9 9 9\n2000001\n", "2000000 box types"),
    "rows.csv": (lambda: HEADER + "1,2,3\n" * 2_000_001, "2000000 rows"),
    "columns.csv": (lambda: HEADER + "1,2,3\n" + "1," * 5_000_000, "16384 columns"),
    "cells.csv": (lambda: HEADER + "1,2,3\n" * 99 + ("1" + "," * 10_000 + "\n") * 5001, "50000000 cells"),
}


@pytest.mark.parametrize("name", TEXTS)
def test_text_past_a_limit(name, tmp_path):
    make, cause = TEXTS[name]
    path = tmp_path / name
    path.write_text(make())
    message = refusal("solve", path)
    path.unlink()
    assert name in message and cause in message


def test_huge_and_endless_files(tmp_path):
    path = tmp_path / "huge.json"
    with path.open("w") as file:
        file.truncate(2048 * MIB + 1)
    assert "huge.json: the file has more than 256 MiB" in refusal("solve", path)
    assert "2048 MiB" in refusal("check", KEPT / "space.problem.json", path)
    assert "256 MiB" in refusal("solve", "/dev/zero")
    assert "256 MiB" in refusal("check", KEPT / "space.problem.json", "/dev/zero")


def workbook(folder, rows, shared=""):
    path = folder / "list.xlsx"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", '<workbook><sheets><sheet name="s" id="1"/></sheets></workbook>')
        archive.writestr("xl/_rels/workbook.xml.rels", '<r><Relationship Id="1" Target="s.xml"/></r>')
        archive.writestr("xl/sharedStrings.xml", f"<sst><si><t>{shared}</t></si></sst>")
        archive.writestr("xl/s.xml", f"<worksheet><sheetData>{rows}</sheetData></worksheet>")
    return path


@pytest.mark.parametrize(("declared", "cause"), [(401 * MIB, "400 MiB unzipped"), (100, "damaged")])
def test_a_workbook_is_held_to_the_size_that_it_declares(declared, cause, tmp_path):
    path = workbook(tmp_path, " " * MIB)
    data = bytearray(path.read_bytes())
    struct.pack_into("<I", data, data.rindex(b"PK\x01\x02") + 24, declared)
    path.write_bytes(data)
    assert cause in refusal("solve", path)


def test_a_small_workbook_that_stands_for_a_huge_table(tmp_path):
    assert "50000000 cells" in refusal("solve", workbook(tmp_path, '<row><c r="XFD1"><v>1</v></c></row>' * 3100))
    assert "400 MiB" in refusal("solve", workbook(tmp_path, '<row><c t="s"><v>0</v></c></row>' * 401, "a" * MIB))


def test_the_users_own_keys_are_not_counted(tmp_path):
    path = tmp_path / "own.json"
    path.write_text(problem(rest=f', "x_mesh": {{"vertices": {repeated("[0, 0, 0]", 10_001)}}}'))
    assert subprocess.run([PROGRAM, "solve", path, "--quiet"]).returncode == 0


def test_a_plan_with_containers_nested_too_deeply(tmp_path):
    def entry(inner):
        placement = {"item": "bag", "position": [0, 0, 0], "orientation": "+x+y+z", "load": inner}
        return {"id": "bag", "size": [4, 4, 9], "placements": [placement]}

    for step in (1, -1):
        path = tmp_path / "deep.json"
        path.write_text(json.dumps({"containers": [entry(max(0, i + step)) for i in range(5000)]}))
        assert "64 levels" in refusal("view", KEPT / "levels.problem.json", path, "-o", tmp_path / "model.glb")


SPACE = [KEPT / "space.problem.json", KEPT / "space.plan.json"]
PLAIN = KEPT / "proof-scales.problem.json"
ORDERS = [ROOT / "examples/orders.csv", "--order", "Order", "--container", ROOT / "examples/cartons.csv"]
OUTPUTS = {
    "plan.json": ["solve", SPACE[0], "--work-limit", "1", "-o"],
    "report.html": ["solve", SPACE[0], "--work-limit", "1", "--report"],
    "bound.json": ["bound", PLAIN, "-o"],
    "problem.json": ["convert", SPACE[0], "-o"],
    "model.mps": ["export", PLAIN, "-o"],
    "model.lp": ["export", PLAIN, "-o"],
    "plans.jsonl": ["batch", *ORDERS, "--work-limit", "1", "-o"],
    "nest.dxf": ["view", KEPT / "drawing.problem.json", KEPT / "drawing.plan.json", "-o"],
    **{f"view.{kind}": ["view", *SPACE, "-o"] for kind in ("html", "csv", "xlsx", "glb", "svg")},
}


@pytest.mark.parametrize("killed", [False, True], ids=["disk full", "killed"])
@pytest.mark.parametrize("name", OUTPUTS)
def test_a_write_that_breaks_off_leaves_the_old_file(name, killed, tmp_path):
    """A limit on file size stops the write half-way: with an error, or with a fatal signal if that is not ignored."""
    path = tmp_path / name
    command = [PROGRAM, *OUTPUTS[name], path]
    subprocess.run(command, capture_output=True)
    old = path.read_bytes()

    def confine():
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL if killed else signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_FSIZE, (len(old) // 2, len(old) // 2))

    run = subprocess.run(command, capture_output=True, text=True, preexec_fn=confine, env={"TMPDIR": tmp_path})
    assert run.returncode == (-signal.SIGXFSZ if killed else 2), run.stderr
    assert path.read_bytes() == old
    if not killed:
        assert "cannot write" in run.stderr
        assert {left.suffix for left in tmp_path.iterdir() if left != path} <= {".part", ".journal"}
