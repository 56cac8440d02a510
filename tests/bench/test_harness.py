import json
from dataclasses import replace

import pytest

from bench.__main__ import main
from bench.cases import BenchError, find_cases, parse_choice
from bench.peers import boxes
from bench.peers.bsg_peer import or_library_text
from bench.results import Result
from bench.solvers import parse_solver
from bench.table import markdown

# The one box is fixed, so the plan is known without a search.
HALF_FULL = {
    "containers": [{"id": "c", "size": [2, 2, 2]}],
    "items": [{"id": "a", "size": [2, 2, 1], "fixed": {"container": "c", "position": [0, 0, 0]}}],
}
TWO_PROBLEMS = "2\n1 7\n4 4 4\n1\n1 2 0 2 1 4 1 3\n2 8\n4 4 4\n1\n1 1 1 1 1 1 1 5\n"


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "data").mkdir()
    for number in (1, 2):
        (tmp_path / "data" / f"half-{number}.json").write_text(json.dumps(HALF_FULL))
    return tmp_path / "data"


def result(case, objective, value):
    return Result(case, "s", "", objective, "feasible", 1.02, 20, 1, value=value, utilization=value, checked=True)


def test_cases_come_in_natural_order_with_their_families(folder):
    (folder / "half-10.json").write_text("{}")
    (folder / "set.txt").write_text(TWO_PROBLEMS)
    cases = find_cases([folder], parse_choice("2-5"))
    assert [case.name for case in cases] == ["data/half-1", "data/half-2", "data/half-10", "data/set 2"]
    assert [case.family for case in cases] == ["data/half"] * 3 + ["set"]
    with pytest.raises(BenchError, match="no problem file"):
        find_cases([folder / "other-*.json"])


def test_two_builds_get_a_column_each():
    assert parse_solver("stowkit,time=1,path=old/stowkit").label != parse_solver("stowkit,time=1").label


def test_the_table_averages_volume_and_adds_costs():
    shares = markdown({"a": [result("1", "max_volume", 0.9)], "b": [result("2", "max_volume", 0.8)]}, ["s"])
    assert "| **mean** | 85.00% |" in shares
    assert "| worst overshoot | 20 ms |" in shares
    strip = replace(result("1", "min_size", 500), utilization=0.85, is_flat=True, version="peer 2")
    assert {"| a | 85.00% |", "| version | peer 2 |"} <= set(markdown({"a": [strip]}, ["s"]).splitlines())
    assert "| a (2) | 7 |" in markdown({"a": [result("1", "min_cost", 3), result("2", "min_cost", 4)]}, ["s"])


def test_a_run_stops_and_resumes_from_its_log(folder, tmp_path, capsys):
    words = [str(folder), "-s", "stowkit,work-limit=1", "--log", str(tmp_path / "log"), "--stop-after", "0"]
    assert main(words) == 3
    assert main(words) == 0
    assert "| data/half (2) | 50.00% |" in capsys.readouterr().out
    assert len((tmp_path / "log").read_text().splitlines()) == 2


def test_a_plan_that_the_second_checker_rejects_counts_for_nothing(folder, tmp_path, capsys):
    (tmp_path / "strict.py").write_text("raise SystemExit('no good')")
    assert main([str(folder), "-s", "stowkit,work-limit=1", "--checker", str(tmp_path / "strict.py")]) == 1
    printed = capsys.readouterr()
    assert "| data/half (2) | 0.00% |" in printed.out
    assert "strict.py: no good" in printed.err


def test_a_peer_that_gives_no_placements_is_not_counted_as_checked(tmp_path, capsys):
    (tmp_path / "set.txt").write_text(TWO_PROBLEMS)
    program = tmp_path / "bsg"
    program.write_text("#!/bin/sh\necho '% volume utilization'; echo 75.5\n")
    program.chmod(0o755)
    assert main([str(tmp_path / "set.txt"), "--problems", "1", "-s", f"bsg,time=1,path={program}"]) == 0
    table = capsys.readouterr().out
    assert "| set | 75.50% |" in table
    assert "| passed the check | 0 |" in table


def test_peers_are_told_which_way_a_box_may_stand():
    item = {"id": "a", "size": [2, 3, 4], "vertical": ["y"], "count": 5}
    assert len(boxes.ROTATIONS) == 24
    assert {tuple(boxes.turned_size(item, name)) for name in boxes.orientations(item)} == {(2, 4, 3), (4, 2, 3)}
    assert or_library_text({"containers": [{"size": [9, 9, 9]}], "items": [item]}).endswith("1 2 0 3 1 4 0 5\n")
