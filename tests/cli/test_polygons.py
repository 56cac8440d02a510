"""Polygons through the program: other formats, mirrored plans and plain rectangles under the methods for polygons."""

import json

import pytest
from test_solve_and_check import stowkit, validate

WEDGE = [[0, 0], [4, 0], [0, 2]]


def written(path, document):
    path.write_text(json.dumps(document))
    return path


def test_a_jagua_strip_is_solved_converted_and_checked(tmp_path):
    item = {"id": 0, "demand": 2, "allowed_orientations": [0, 180], "shape": {"type": "simple_polygon", "data": WEDGE}}
    strip = written(tmp_path / "strip.json", {"name": "wedges", "strip_height": 2, "items": [item]})
    validate(json.loads(stowkit("convert", strip).stdout), "problem")
    plan = json.loads(stowkit("solve", strip, "--work-limit", 50, "-o", "-").stdout)
    assert plan["containers"][0]["size"] == pytest.approx([4, 2], rel=1e-3)
    assert json.loads(stowkit("bound", strip, "-o", "-").stdout)["objective"]["bound"] == pytest.approx(8)
    first, second = plan["containers"][0]["placements"]
    second.update(first)
    verdict = stowkit("check", strip, written(tmp_path / "plan.json", plan))
    assert verdict.returncode == 1
    assert "overlap: container 1 (strip): 0 (placement 1) and 0 (placement 2) overlap by at least" in verdict.stdout


@pytest.mark.parametrize("method", ["nest", "circles"])
def test_a_fixed_part_is_printed_as_given(method, tmp_path):
    spot = {"angle": 370.1, "translation": [5.1, 1.7], "mirrored": True}
    item = {"id": "wedge", "outline": WEDGE, "count": 3, "mirror": True, "fixed": {"container": "s", **spot}}
    problem = {"containers": [{"id": "s", "outline": [[0, 0], [20, 0], [0, 20]]}], "items": [item]}
    validate(problem, "problem")
    path = written(tmp_path / "problem.json", problem)
    plan = json.loads(stowkit("solve", path, "--method", method, "--work-limit", 100, "-o", "-").stdout)
    validate(plan, "plan")
    assert plan["status"] == "optimal"
    assert any(spot.items() <= placement.items() for placement in plan["containers"][0]["placements"])


@pytest.mark.parametrize("method", ["nest", "circles"])
def test_rectangles_that_were_nested_as_polygons_check_out(method, tmp_path):
    items = [{"id": "a", "size": [3.3, 7], "count": 3}, {"id": "b", "size": [2, 5.1], "count": 2}]
    problem = {"objective": "min_size", "containers": [{"id": "s", "size": [None, 11]}], "items": items}
    path, plan = written(tmp_path / "problem.json", problem), tmp_path / "plan.json"
    assert stowkit("solve", path, "--method", method, "--work-limit", 50, "-o", plan).returncode == 0
    assert stowkit("check", path, plan).stdout == "The plan is valid.\n"


def test_xml_is_read_in_the_encoding_that_it_declares(tmp_path):
    path = tmp_path / "parts.xml"
    path.write_text('<?xml version="1.0" encoding="ISO-8859-2"?>\n<części/>', encoding="iso-8859-2")
    assert "line 2: <części>: is not ESICUP's nesting format" in stowkit("convert", path).stderr
