"""On a real cluster: two worker processes, on loopback."""

import os
import signal
from dataclasses import replace
from unittest.mock import Mock

import distributed
import pytest

import stowkit


@pytest.fixture(scope="module")
def client():
    loopback = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": None}
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, processes=True, **loopback) as cluster,
        distributed.Client(cluster) as connected,
    ):
        yield connected


def test_a_race_is_the_best_of_its_seeds_and_each_round_builds_on_it(client, load):
    rounds = []
    plan = stowkit.race(load, client, rounds=3, work_limit=144, seed=5, on_progress=rounds.append)
    first = [stowkit.solve(load, work_limit=4, seed=seed) for seed in (5, 6)]
    leader = max(first, key=lambda each: each.objective.value)
    second = [stowkit.solve(load, work_limit=32, seed=seed, start=leader).objective.value for seed in (7, 8)]
    assert [each.best for each in rounds] == [leader.objective.value, max(second), plan.objective.value]
    assert plan.objective.value >= max(second) and stowkit.check(load, plan) == []
    assert stowkit.Plan.from_json(plan.to_json()) == plan


def test_a_proof_ends_a_race(client, order):
    rounds = []
    assert stowkit.race(order(0), client, work_limit=100, on_progress=rounds.append).status == "optimal"
    assert len(rounds) == 1


def test_a_race_raises_for_a_bad_problem(client, load):
    with pytest.raises(stowkit.InputError, match="container"):
        stowkit.race(replace(load, containers=[]), client, work_limit=10)


def test_every_order_is_answered_once_though_a_worker_is_killed(client, order):
    orders = [order(number) if number % 100 != 7 else "not a problem" for number in range(1200)]
    processes = client.run(os.getpid)
    answers = []
    for answer in stowkit.solve_many(orders, client=client, work_limit=10):
        answers.append(answer)
        if len(answers) == 200:
            busy = client.processing()
            victim = max(processes, key=lambda worker: len(busy[worker]) + len(client.has_what()[worker]))
            os.kill(processes[victim], signal.SIGKILL)
    assert victim not in client.nthreads()
    expected = list(stowkit.solve_many(orders, work_limit=10))
    assert [each if isinstance(each, stowkit.Plan) else repr(each) for each in answers] == [
        each if isinstance(each, stowkit.Plan) else repr(each) for each in expected
    ]
    assert sum(isinstance(each, stowkit.InputError) for each in answers) == 12


def test_a_problem_that_kills_workers_fails_alone(order):
    """With a stand-in for the client, since Dask gives up on a task only after four real deaths."""

    def submit(function, batch, pure):
        death = distributed.KilledWorker("solve_batch", Mock(), 3)
        return Mock(result=Mock(side_effect=[death if b"poison" in batch.problems else function(batch)]))

    orders = [order(number) if number != 30 else "poison" for number in range(40)]
    answers = stowkit.solve_many(orders, client=Mock(submit=submit), workers=1, work_limit=10)
    assert [type(each) for each in answers] == 30 * [stowkit.Plan] + [distributed.KilledWorker] + 9 * [stowkit.Plan]
