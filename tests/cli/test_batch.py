"""`stowkit batch` as a whole: input, output, scenarios, and going on after a kill."""

import csv
import json
import signal
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BATCH = [ROOT / "build/stowkit", "batch"]
ORDERS = [ROOT / "examples/orders.csv", "--order", "Order", "--container", ROOT / "examples/cartons.csv"]


def batch(*words, text=None):
    return subprocess.run([*BATCH, *map(str, words)], input=text, capture_output=True, text=True, check=False)


def problem_line(number, side=2):
    items = [{"id": "a", "size": [side, 2, 2], "count": number % 9 + 1}]
    containers = [{"id": "c", "size": [4, 4, 2]}]
    return json.dumps({"name": f"p{number}", "objective": "min_cost", "containers": containers, "items": items}) + "\n"


def without_run(text):
    answers = [json.loads(line) for line in text.splitlines()]
    for answer in answers:
        answer.get("plan", {}).pop("run", None)
    return answers


def table(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))


def test_orders_name_what_is_wrong_with_a_column_or_a_sheet():
    for words, cause in [
        (["--order", "Ordr", "--container", "60x40x40cm"], 'no column "Ordr"; did you mean "Order"?'),
        (["--order", "Order", "--container", "strip:600"], '"strip:600": orders take no strips or drawn sheets'),
    ]:
        result = batch(ORDERS[0], *words, "-o", "-")
        assert result.returncode == 2 and cause in result.stderr, result.stderr


def test_answers_keep_their_order_and_a_bad_problem_fails_alone(tmp_path):
    lines = [problem_line(number) for number in range(60)]
    lines[10], lines[20], lines[30] = "{oops\n", problem_line(20, side=-1), problem_line(30, side=9)
    (tmp_path / "in.jsonl").write_text("".join(lines))
    result = batch(tmp_path / "in.jsonl", "-o", tmp_path / "out.jsonl", "--threads", 4)
    assert result.returncode == 5
    assert "No plan: 2 in error, 1 proven infeasible" in result.stdout
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.jsonl", "out.jsonl"]
    answers = without_run((tmp_path / "out.jsonl").read_text())
    assert [answer["line"] for answer in answers] == list(range(1, 61))
    assert "in.jsonl: line 21: items[0]" in answers[20]["error"]
    assert answers[30]["plan"]["status"] == "infeasible"
    assert answers[8]["plan"]["objective"]["value"] == 3
    assert without_run(batch(tmp_path / "in.jsonl", "-o", "-", "--threads", 1).stdout) == answers

    (tmp_path / "plan.json").write_text(json.dumps(answers[8]["plan"]))
    check = [BATCH[0], "check", tmp_path / "in.jsonl", "--instance", "9", tmp_path / "plan.json"]
    assert subprocess.run(check, capture_output=True, check=False).returncode == 0


def test_a_line_is_answered_before_the_next_arrives():
    with subprocess.Popen([*BATCH, "-", "-o", "-"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as child:
        for number in range(3):
            print(problem_line(number), end="", file=child.stdin, flush=True)
            assert json.loads(child.stdout.readline())["name"] == f"p{number}"
    assert child.returncode == 0


def test_orders_give_a_table(tmp_path):
    assert batch(*ORDERS, "-o", tmp_path / "out.csv").returncode == 0
    rows = table(tmp_path / "out.csv")
    assert [row["name"] for row in rows] == [f"A-100{number}" for number in range(1, 7)]
    assert [rows[0][key] for key in ("line", "status", "used", "placed")] == ["2", "optimal", "1 x Small", "4"]
    piped = batch("-", *ORDERS[1:], "-o", tmp_path / "piped.csv", text=ORDERS[0].read_text())
    assert piped.returncode == 0
    assert table(tmp_path / "piped.csv") == rows


def test_scenarios_are_compared_in_one_table(tmp_path):
    (tmp_path / "rods.csv").write_text("id,qty,size (cm)\nrod,8,10 x 10 x 40\n")
    (tmp_path / "crate.json").write_text('{"containers": [{"id": "crate", "size": [400, 400, 400]}], "items": []}')
    scenarios = ["name=tray", "gap=1", "container=40x20x10cm", "rotate=upright", f"from={tmp_path}/crate.json"]
    flags = [word for scenario in scenarios for word in ("--scenario", scenario)]
    result = batch(tmp_path / "rods.csv", "--container", "40x40x10cm", *flags, "-o", tmp_path / "out.csv")
    assert [row["containers"] for row in table(tmp_path / "out.csv")] == ["2", "3", "4", "", "1"]
    assert result.stdout.splitlines()[1].split()[:6] == ["tray", "1", "1", "0", "2", "100.0%"]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--scenario", "suport=1"], '"support"'),
        (["--scenario", "support=2"], "from 0 to 1"),
        (["--method", "baem"], "unknown method"),
        (["--work-limit", "0"], "work limit"),
        (["--container", "40hx"], "40hc"),
        (["--resume"], "needs an output file"),
        (["-o", "plans.html"], ".jsonl"),
    ],
)
def test_bad_flags_are_refused_before_any_problem(flags, cause):
    result = batch("-", *flags, text=problem_line(1))
    assert (result.returncode, result.stdout) == (2, "")
    assert cause in result.stderr


def test_empty_input_leaves_the_old_output(tmp_path):
    (tmp_path / "empty.jsonl").write_text("\n")
    (tmp_path / "out.jsonl").write_text("old")
    for source in (tmp_path / "empty.jsonl", "-"):
        assert "holds no problem" in batch(source, "-o", tmp_path / "out.jsonl", text="").stderr
    assert (tmp_path / "out.jsonl").read_text() == "old"


def interrupted_batch(output, lines, how):
    """Feeds the lines, and sends the signal once the error of a last, bad one shows that all are answered."""
    with subprocess.Popen([*BATCH, "-", "-o", output], stdin=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as run:
        print(lines + "bad", file=run.stdin, flush=True)
        while "standard input: line" not in run.stderr.readline():
            assert run.poll() is None
        run.send_signal(how)
        return run.wait()


@pytest.mark.parametrize(("how", "code"), [(signal.SIGKILL, -9), (signal.SIGINT, 6)])
@pytest.mark.parametrize("name", ["out.jsonl", "out.csv"])
def test_a_killed_batch_resumes_with_nothing_lost_or_doubled(tmp_path, name, how, code):
    first, rest = ("".join(map(problem_line, numbers)) for numbers in (range(20), range(20, 40)))
    whole = first + "bad\n" + rest
    output, part = tmp_path / name, tmp_path / f"{name}.part"
    batch("-", "-o", output, text=whole)
    old = output.read_text()
    assert interrupted_batch(output, first, how) == code
    assert output.read_text() == old
    part.write_bytes(part.read_bytes()[:-5])

    assert "--resume" in batch("-", "-o", output, text=whole).stderr
    assert "other options" in batch("-", "-o", output, "--resume", "--seed", 1, text=whole).stderr
    assert "other input" in batch("-", "-o", output, "--resume", text=whole.replace("p7", "q7")).stderr
    assert "other input" in batch("-", "-o", output, "--resume", text=problem_line(0)).stderr
    result = batch("-", "-o", output, "--resume", text=whole)
    assert "Resumed after 20 answers" in result.stdout
    assert result.stdout.splitlines()[1].split()[:3] == ["40", "40", "1"]
    read = without_run if name.endswith(".jsonl") else str
    assert read(output.read_text()) == read(old)
    assert [path.name for path in tmp_path.iterdir()] == [name]


def test_flags_and_scenarios_reach_flat_problems():
    line = json.dumps({"items": [{"id": "plank", "size": [40, 10], "count": 2}]})
    result = batch("-", "--container", "strip:40", "--rotate", "90", "-o", "-", text=line)
    assert json.loads(result.stdout)["plan"]["containers"][0]["size"] == [20, 40]
    flags = ["--container", "10x80", "--scenario", "rotate=0,180,name=along", "--scenario", "rotate=90"]
    answers = without_run(batch("-", *flags, "--work-limit", 20, "-o", "-", text=line).stdout)
    assert [(answer["scenario"], len(answer["plan"]["unplaced"])) for answer in answers] == [
        ("along", 1),
        ("rotate=90", 0),
    ]
