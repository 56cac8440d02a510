"""The cost of calling stowkit from Python. usage: PYTHONPATH=build/python python3 -m bench.python_calls"""

import random
import resource
import statistics
import time
from collections.abc import Iterator

import stowkit

CALLS = 2000
CARTONS = [
    stowkit.Container("small", (250, 180, 120), max_mass=10, cost=2),
    stowkit.Container("medium", (400, 300, 200), max_mass=20, cost=3),
    stowkit.Container("large", (600, 400, 400), max_mass=30, cost=5),
]


def three_box_orders(count: int) -> Iterator[stowkit.Problem]:
    chance = random.Random(0)
    for _ in range(count):
        items = [stowkit.Item(f"box {k}", [chance.randint(30, 250) for _ in range(3)], mass=1.5) for k in range(3)]
        yield stowkit.Problem(containers=CARTONS, items=items, objective="min_cost")


def time_calls() -> None:
    milliseconds = []
    proven = 0
    for order in three_box_orders(CALLS):
        start = time.perf_counter()
        proven += stowkit.solve(order).status == "optimal"
        milliseconds.append(1000 * (time.perf_counter() - start))
    percentiles = statistics.quantiles(milliseconds, n=100)
    print(f"solve: mean {statistics.mean(milliseconds):.2f} ms, median {percentiles[49]:.2f} ms, ", end="")
    print(f"99th percentile {percentiles[98]:.2f} ms; {proven} of {CALLS} proven optimal")


def time_many(count: int) -> None:
    start = time.perf_counter()
    plans = sum(isinstance(answer, stowkit.Plan) for answer in stowkit.solve_many(three_box_orders(count)))
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"solve_many: {plans} plans, {count / (time.perf_counter() - start):.0f} a second, peak {megabytes:.1f} MB")


if __name__ == "__main__":
    time_calls()
    time_many(CALLS)
    time_many(20 * CALLS)
