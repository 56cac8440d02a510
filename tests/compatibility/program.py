"""A user's program, written against release 0.1. It must keep passing, and mypy too: never edit it to make it pass."""

import tempfile
import warnings
from dataclasses import replace
from pathlib import Path

import stowkit

warnings.simplefilter("error", stowkit.StowkitWarning)
problem = stowkit.Problem(
    containers=[stowkit.Container("crate", (120, 80, 100), max_mass=500)],
    items=[stowkit.Item("carton", (40, 40, 50), count=13, mass=2.5, rotate="upright")],
    rules=stowkit.Rules(support=1),
)
seen: list[stowkit.Progress] = []
plan = stowkit.solve(problem, work_limit=50, threads=1, seed=7, on_progress=seen.append)
assert (plan.status, plan.objective.value, seen[-1].best) == ("optimal", 960_000, 960_000)
assert (len(plan.containers[0].placements), plan.unplaced[0].count) == (12, 1)
assert stowkit.check(problem, plan) == []

proven = stowkit.bound(replace(problem, objective="fit_all"), work_limit=50)
assert proven.status == "infeasible" and proven.proof is not None

pair = [stowkit.Item("large", (100, 80, 100)), stowkit.Item("small", (30, 80, 90))]
exact = stowkit.solve(stowkit.Problem(containers=problem.containers, items=pair), method="mip", work_limit=50)
assert (exact.status, exact.objective.value) == ("optimal", 800_000)

first, second = stowkit.solve_many([problem, "{}"], work_limit=50)
assert isinstance(first, stowkit.Plan) and first.status == "optimal"
assert isinstance(second, stowkit.InputError)

with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    plan.write(folder / "plan.json")
    assert stowkit.read_plan(folder / "plan.json") == plan
    stowkit.Report(problem, plan).write(folder / "report.html")
    assert "carton" in (folder / "report.html").read_text(encoding="utf-8")
    (folder / "cargo.csv").write_text("Item,Qty,Length,Width,Height\ncarton,13,40,40,50\n")
    cargo = stowkit.read(folder / "cargo.csv", containers=["120x80x100cm"], units="cm")
    assert len(stowkit.solve(cargo, work_limit=50).containers) == 2

print("ok")
