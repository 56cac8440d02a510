"""Input past a limit is refused at once and in little memory, and a failed write leaves the old file whole."""

import json
import resource
import signal
import struct
import subprocess

import pytest

from bench.refusals import FILES, MIB, PROGRAM, ROOT, confine, problem, repeated, saved, workbook

KEPT = ROOT / "tests" / "compatibility"


def refusal(*words):
    run = subprocess.run([PROGRAM, *words], capture_output=True, text=True, preexec_fn=confine)
    assert run.returncode == 2, run.stderr
    return run.stderr


@pytest.mark.parametrize("name", FILES)
def test_a_file_past_a_limit(name, tmp_path):
    path = saved(name, tmp_path)
    message = refusal("solve", path)
    path.unlink()
    assert name in message and FILES[name][1] in message


def test_huge_and_endless_files(tmp_path):
    path = tmp_path / "huge.json"
    with path.open("w") as file:
        file.truncate(2048 * MIB + 1)
    assert "huge.json: the file has more than 256 MiB" in refusal("solve", path)
    assert "2048 MiB" in refusal("check", KEPT / "space.problem.json", path)
    assert "256 MiB" in refusal("solve", "/dev/zero")
    assert "256 MiB" in refusal("check", KEPT / "space.problem.json", "/dev/zero")


@pytest.mark.parametrize(("declared", "cause"), [(401 * MIB, "400 MiB unzipped"), (100, "damaged")])
def test_a_workbook_is_held_to_the_size_that_it_declares(declared, cause, tmp_path):
    path = tmp_path / "list.xlsx"
    data = bytearray(workbook(" " * MIB))
    struct.pack_into("<I", data, data.rindex(b"PK\x01\x02") + 24, declared)
    path.write_bytes(data)
    assert cause in refusal("solve", path)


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

    def limit_file_size():
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL if killed else signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_FSIZE, (len(old) // 2, len(old) // 2))

    run = subprocess.run(command, capture_output=True, text=True, preexec_fn=limit_file_size, env={"TMPDIR": tmp_path})
    assert run.returncode == (-signal.SIGXFSZ if killed else 2), run.stderr
    assert path.read_bytes() == old
    if not killed:
        assert "cannot write" in run.stderr
        assert {left.suffix for left in tmp_path.iterdir() if left != path} <= {".part", ".journal"}
