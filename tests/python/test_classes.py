import dataclasses
import json
import pickle
import typing
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy
import pytest

import stowkit
from stowkit import Container, InputError, Item, Plan, Problem

ROOT = Path(__file__).resolve().parents[2]
PROBLEMS = [*sorted(ROOT.glob("examples/*.json")), *sorted(ROOT.glob("tests/cases/everyday/*.json"))]


def schema_keys(node, schema, path=""):
    """Every key that the schema allows, as a dotted path."""
    if "$ref" in node:
        yield from schema_keys(schema["$defs"][node["$ref"].split("/")[-1]], schema, path)
    for key, member in node.get("properties", {}).items():
        yield path + key
        yield from schema_keys(member, schema, f"{path}{key}.")
    for member in [node.get("items"), *node.get("anyOf", []), *node.get("oneOf", [])]:
        if isinstance(member, dict):
            yield from schema_keys(member, schema, path)


def class_keys(annotation, path=""):
    for argument in typing.get_args(annotation):
        yield from class_keys(argument, path)
    for field in dataclasses.fields(annotation) if dataclasses.is_dataclass(annotation) else []:
        key = field.metadata.get("key", field.name)
        yield path + key
        yield from class_keys(field.type, f"{path}{key}.")


@pytest.mark.parametrize("kind", [Problem, Plan])
def test_the_classes_have_exactly_the_keys_of_the_schema(kind):
    schema = json.loads((ROOT / f"schemas/{kind.__name__.lower()}.schema.json").read_text())
    assert set(class_keys(kind)) == set(schema_keys(schema, schema)) - {"format", "$schema"}


@pytest.mark.parametrize("path", PROBLEMS, ids=lambda path: path.stem)
def test_a_problem_survives_python(path, tmp_path):
    problem = stowkit.read(path)
    assert problem.to_json() == stowkit._core.read_problem(bytes(path), {})[0]
    problem.write(tmp_path / "copy.json")
    assert stowkit.read(tmp_path / "copy.json") == problem == pickle.loads(pickle.dumps(problem))


def test_drawings_keep_their_curves(tmp_path):
    folder = ROOT / "examples/drawings"
    problem = stowkit.read(folder / "gusset.svg", add=folder / "bracket.dxf", copies=2, containers="600x400")
    assert [(item.count, bool(item.drawing)) for item in problem.items] == [(2, True), (2, True)]
    assert Problem.from_json(problem.to_json()) == problem
    stowkit.Report(problem, stowkit.solve(problem, work_limit=10)).write(tmp_path / "nest.dxf")
    assert "ENTITIES" in (tmp_path / "nest.dxf").read_text()


def test_a_plan_survives_python(load, tmp_path):
    plan = stowkit.solve(load, work_limit=20)
    plan = stowkit.solve(load, work_limit=20, start=plan, keep=True)
    assert plan.changes.moved == []
    plan.write(tmp_path / "plan.json")
    assert stowkit.read_plan(tmp_path / "plan.json") == plan == pickle.loads(pickle.dumps(plan))
    assert Plan.from_json(plan.to_json()).run == plan.run


def test_the_two_fields_that_differ_from_their_keys():
    problem = Problem(
        containers=[Container("a", [1, 1, 1], count="any"), Container("b", [1, None, [1, 2]])],
        items=[Item("acid", [1, 1, 1], class_name="corrosive")],
    )
    written = json.loads(problem.to_json())
    assert [entry.get("count", "absent") for entry in written["containers"]] == [None, "absent"]
    assert written["items"][0]["class"] == "corrosive"
    assert Problem.from_json(problem.to_json()) == problem


def test_numbers_of_any_type_are_their_decimals():
    tenths = [numpy.float32(0.1), Decimal("0.1"), Fraction(1, 10)]
    item = Item("tenth", tenths, count=numpy.int64(27), required=numpy.True_)
    problem = Problem(containers=[Container("box", numpy.array([0.3, 0.3, 0.3]))], items=[item])
    assert len(stowkit.solve(problem, work_limit=50).containers[0].placements) == 27


@pytest.mark.parametrize(
    ("item", "message"),
    [
        (Item("a", [1, float("nan"), 1]), r"items\[0\].size\[1\]: must be a finite number"),
        (Item("a", numpy.array([1, 1, numpy.inf])), r"items\[0\].size\[2\]: must be a finite number"),
        (Item("a", {1, 2, 3}), r"items\[0\].size: .* type set"),
        (Item("a", [1, 1, -1]), r'items\[0\] \("a"\).*size'),
        (Item("a", [1, 1, 1], count="two"), "count.*whole number"),
        (Item("\ud800", [1, 1, 1]), "not valid JSON"),
    ],
)
def test_a_bad_value_is_named(item, message):
    with pytest.raises(InputError, match=message):
        stowkit.solve(Problem(containers=[Container("box", [2, 2, 2])], items=[item]))


@pytest.mark.parametrize("name", ["missing.json", "nul\0.json", "not-utf-8-\udcff.json"])
def test_a_bad_file_name_is_an_input_error(name):
    with pytest.raises(InputError, match="json"):
        stowkit.read(name)


def test_a_bad_problem_leaves_the_old_file(tmp_path):
    (tmp_path / "problem.json").write_text("old")
    with pytest.raises(InputError):
        Problem(objective="biggest").write(tmp_path / "problem.json")
    assert (tmp_path / "problem.json").read_text() == "old"
