"""From drawings to a nest, with ezdxf as a second writer and reader of DXF."""

import json
import math
import shutil
import subprocess
from collections import Counter
from pathlib import Path

import ezdxf
import ezdxf.bbox
import pytest

ROOT = Path(__file__).resolve().parents[2]
DRAWINGS = ROOT / "examples/drawings"


def run(*words):
    return subprocess.run([ROOT / "build/stowkit", *map(str, words)], capture_output=True, text=True, check=False)


def converted(*words):
    result = run("convert", *words)
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


def counts(problem):
    return {item["id"]: item["count"] for item in problem["items"]}


def test_flags_give_quantities_sheets_and_rules():
    more = ["--add", f"{DRAWINGS / 'bracket.dxf'}=3", "--copies", 2, "--container", "strip:30cm"]
    problem = converted(DRAWINGS / "gusset.svg", *more, "--gap", 2, "--margin", 4, "--rotate", "0,180", "--mirror")
    assert counts(problem) == {"gusset": 2, "bracket": 6}
    assert (problem["objective"], problem["containers"][0]["size"]) == ("min_size", [None, 300])
    assert problem["rules"] == {"gap": 2, "margin": 4}
    assert all(item["rotate"] == [0, 180] and item["mirror"] for item in problem["items"])
    (item,) = converted("--scale", "1/4", DRAWINGS / "flange.svg")["items"]
    assert max(x for x, _ in item["outline"]) == 42.5
    (sheet,) = converted(DRAWINGS / "gusset.svg", "--container", f"{DRAWINGS / 'remnant.svg'}=2")["containers"]
    assert (sheet["id"], sheet["count"], len(sheet["holes"])) == ("remnant", 2, 1)


@pytest.mark.parametrize(
    "text",
    [
        "in/a.svg,3\n",
        "Number,File,Qty\n1,in/a.svg,3\n,Gesamt,3\n",
        "Order 7\nNo;Stück;Datei\n1;2;in\\a.svg\n2;1;in/a.svg\n3;0;gone.dxf\n;3;Total\n",
    ],
)
def test_a_list_names_drawings(tmp_path, text):
    (tmp_path / "in").mkdir()
    shutil.copy(DRAWINGS / "flange.svg", tmp_path / "in/a.svg")
    (tmp_path / "list.csv").write_text(text)
    assert counts(converted(tmp_path / "list.csv")) == {"a": 3}


@pytest.mark.parametrize(
    ("text", "flags", "cause"),
    [
        ("file,qty\nflange,4\na.svg,2\n", [], 'row 2: "flange" is not an .svg'),
        ("flange.dfx\na.svg\n", [], 'row 1: "flange.dfx" is not an .svg'),
        ("file,thickness\na.svg,3\n", [], 'no column is headed "count"'),
        ("No,file\n1,a.svg\n2,a.svg\n", [], 'no column is headed "count"'),
        ("file,qty,count\na.svg,1,3\n", [], "may both be the count"),
        ("file,qty,spare\na.svg,1,3\n", ["--columns", "C=count"], "no column gives the length"),
        ("file,qty,length (cm),width (cm),height (cm)\na.svg,1,10,x,10\n", [], 'column D "width (cm)"'),
    ],
)
def test_a_doubtful_list_is_refused(tmp_path, text, flags, cause):
    shutil.copy(DRAWINGS / "flange.svg", tmp_path / "a.svg")
    (tmp_path / "list.csv").write_text(text)
    result = run("convert", tmp_path / "list.csv", *flags)
    assert result.returncode == 2 and cause in result.stderr, result.stderr


def test_rectangles_of_a_list_take_strips_and_drawn_sheets(tmp_path):
    panels = tmp_path / "panels.csv"
    panels.write_text("id,length (cm),width (cm),qty\na.dxf,10,5,3\n")
    problem = converted(panels, "--container", "strip:20")
    assert (problem["objective"], problem["containers"][0]["size"]) == ("min_size", [None, 200])
    plain, drawn = converted(panels, "--container", "30x20", "--container", DRAWINGS / "remnant.svg")["containers"]
    assert (plain["size"], drawn["id"], len(drawn["holes"])) == ([300, 200], "remnant", 1)
    result = run("solve", panels, "--container", DRAWINGS / "remnant.svg", "--work-limit", 20, "--quiet")
    assert result.returncode == 0 and "its rows are rectangles" in result.stderr, result.stderr


def test_what_may_be_misread_gets_a_warning(tmp_path):
    document = ezdxf.new(units=ezdxf.units.M)
    document.modelspace().add_circle((0, 0), 20)
    document.modelspace().add_line((0, 0), (5, 5))
    document.modelspace().add_3dface([(30, 0), (40, 0), (40, 10)])
    document.saveas(disc := tmp_path / "disc.dxf")
    warnings = run("convert", disc, "--container", disc, "--curve-tolerance", 0.1, "--quiet").stderr
    for words in ["a part is 40 m long", "no 3DFACE is read", "only a closed contour is a defect"]:
        assert words in warnings


def test_points_are_for_svg_files_alone(tmp_path):
    (tmp_path / "a.svg").write_text('<n:svg xmlns:n="http://www.w3.org/2000/svg"><n:circle r="36"/></n:svg>')
    (tmp_path / "b.dxf").write_text("0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n40\n36\n0\nENDSEC\n")
    items = converted(tmp_path / "a.svg", "--add", tmp_path / "b.dxf", "--units", "pt")["items"]
    assert [max(x for x, _ in item["outline"]) for item in items] == [25.4, 72]


def test_a_hole_of_any_colour_is_cut_before_its_outline(tmp_path):
    (tmp_path / "ring.svg").write_text('<svg><circle r="20" stroke="blue"/><circle r="5" stroke="red"/></svg>')
    run("solve", tmp_path / "ring.svg", "--container", "50x50", "--work-limit", 5, "-o", tmp_path / "nest.svg")
    nest = (tmp_path / "nest.svg").read_text()
    assert nest.index("#ff0000") < nest.index("#0000ff")


def test_refusals_name_the_cause_and_touch_nothing(tmp_path):
    part = shutil.copy(DRAWINGS / "flange.svg", tmp_path)
    (tmp_path / "list.csv").write_text("file,count\nflange.svg,2.5\n")
    (tmp_path / "good.csv").write_text("flange.svg,2\n")
    sheet = ["--container", "500x500"]
    for words, cause in [
        (["convert", tmp_path / "list.csv"], 'row 2, column B: "2.5"'),
        (["solve", part], "strip:"),
        (["solve", part, *sheet, "-o", tmp_path / "nest.glb"], ".glb file cannot show polygons"),
        (["solve", tmp_path / "good.csv", *sheet, "-o", part], "would replace the input"),
        (["solve", DRAWINGS / "gusset.svg", "--add", f"{part}=2", *sheet, "-o", part], "would replace the input"),
        (["convert", "--scale", 0, part], "--scale must be above 0"),
        (["convert", part, "--rotate", "0,half"], "--rotate"),
        (["convert", ROOT / "examples/puzzle.json", "--copies", 2], "are for drawings"),
    ]:
        result = run(*words)
        assert result.returncode == 2 and cause in result.stderr, result.stderr
    assert Path(part).read_bytes() == (DRAWINGS / "flange.svg").read_bytes()


def test_options_for_drawings_warn_where_none_is_read():
    for source in ("puzzle.json", "cargo.csv"):
        assert "--skip-layers" in run("convert", ROOT / "examples" / source, "--skip-layers", "text").stderr
    assert "no effect" not in run("convert", DRAWINGS / "flange.svg", "--curve-tolerance", 1).stderr


@pytest.mark.parametrize(("version", "form"), [("R12", "asc"), ("R12", "bin"), ("R2000", "asc"), ("R2018", "bin")])
def test_reads_what_ezdxf_writes(tmp_path, version, form):
    document = ezdxf.new(version)
    block = document.blocks.new("tab")
    block.add_polyline2d([(0, 0, 0), (30, 0, 1), (30, 10, 0), (0, 10, 0)], "xyb", close=True)
    document.modelspace().add_blockref("tab", (5, 5), {"layer": "Größe", "xscale": -2, "yscale": 2})
    document.saveas(tmp_path / "tab.dxf", fmt=form)
    (item,) = converted(tmp_path / "tab.dxf")["items"]
    corners = [[70, 0], [10, 0, -1], [10, 20], [70, 20]]
    assert item["drawing"] == [{"polyline": corners, "closed": True, "layer": "Größe"}]


def test_a_converted_problem_is_cut_from_its_true_curves(tmp_path):
    problem, nest, plan = tmp_path / "problem.json", tmp_path / "nest.dxf", tmp_path / "plan.json"
    more = ["--add", DRAWINGS / "gusset.svg", "--copies", 2, "--container", "400x300", "--margin", 5, "--mirror"]
    assert run("convert", DRAWINGS / "bracket.dxf", *more, "-o", problem).returncode == 0
    assert run("solve", problem, "--work-limit", 50, "-o", plan, "--report", nest).returncode == 0
    document = ezdxf.readfile(nest)
    audit = document.audit()
    assert (audit.errors, audit.fixes, document.units) == ([], [], ezdxf.units.MM)
    cuts = document.modelspace().query('*[layer=="cut"]')
    kinds = Counter(entity.dxftype() for entity in cuts)
    assert kinds == {"LINE": 8, "ARC": 6, "CIRCLE": 8, "ELLIPSE": 2, "SPLINE": 2, "LWPOLYLINE": 4}
    assert all(math.isclose(circle.dxf.radius, 4) for circle in cuts.query("CIRCLE"))
    assert (document.layers.get("cut").color, document.layers.get("score").color) == (1, 5)
    low, high = ezdxf.bbox.extents(cuts)
    assert min(low.x, low.y, 400 - high.x, 300 - high.y) > 4.99
