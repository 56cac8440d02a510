import io
import itertools
import json

import pytest

import stowkit
from stowkit import Container, InputError, Item, Problem, _workers, solve_many


@pytest.mark.parametrize("batch_seconds", [0, 0.002, 100])
def test_answers_come_in_order_however_batches_are_cut(order, monkeypatch, batch_seconds):
    monkeypatch.setattr(_workers, "_BATCH_SECONDS", batch_seconds)
    orders = [order(number) for number in range(150)]
    expected = [stowkit.solve(problem, work_limit=10, threads=1) for problem in orders]
    assert list(solve_many(orders, work_limit=10, workers=3)) == expected


def test_a_bad_problem_fails_alone(order):
    unwritable = Problem(containers=[Container("box", [1, 1, float("nan")])])
    problems = [order(0), Problem(items=[Item("a", [1, 1, 1])]), unwritable, "{", 7, order(1).to_json()]
    kinds = [type(answer) for answer in solve_many(problems, work_limit=10)]
    assert kinds == [stowkit.Plan, InputError, InputError, InputError, TypeError, stowkit.Plan]


def test_an_open_json_lines_file_will_do(order):
    lines = io.StringIO("".join(json.dumps(json.loads(order(number).to_json())) + "\n" for number in range(3)))
    assert list(solve_many(lines, work_limit=10)) == list(solve_many(map(order, range(3)), work_limit=10))


def test_an_endless_source_is_read_only_a_little_ahead(order):
    numbers = itertools.count()
    answers = solve_many(map(order, numbers), work_limit=10, workers=1)
    assert next(numbers) == 0
    assert len(list(itertools.islice(answers, 600))) == 600
    assert next(numbers) <= 601 + 5 * 64
    answers.close()


def test_a_failing_source_loses_no_answer(order):
    def source():
        yield from map(order, range(20))
        raise OSError("the disk is gone")

    answers = []
    with pytest.raises(OSError, match="gone"):
        for answer in solve_many(source(), work_limit=10):
            answers.append(answer)
    assert len(answers) == 20


def test_a_warning_says_which_problem(order):
    rounded = Problem(containers=[Container("box", [1000, 10, 10])], items=[Item("a", [1.23456789012, 1, 1])])
    with pytest.warns(stowkit.StowkitWarning, match=r"^problems\[1\]: ") as caught:
        list(solve_many([order(0), rounded], work_limit=10))
    assert caught[0].filename == __file__


@pytest.mark.parametrize("options", [{"workers": 0}, {"work_limit": -1}, {"seed": "a"}])
def test_a_bad_option_is_refused_at_once(options):
    with pytest.raises(InputError):
        solve_many([], **options)
