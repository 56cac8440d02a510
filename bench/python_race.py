"""`race` on two worker processes against `solve`, at equal work.

usage: PYTHONPATH=build/python python3 -m bench.python_race PROBLEM...
"""

import statistics
import sys

import distributed

import stowkit

WORK = 2000
SEEDS = (0, 100, 200)


def compare(path: str, client: distributed.Client) -> None:
    problem = stowkit.read(path)
    columns = [
        [stowkit.solve(problem, work_limit=WORK, seed=seed, threads=1) for seed in SEEDS],
        [stowkit.race(problem, client, work_limit=WORK, seed=seed) for seed in SEEDS],
        [stowkit.solve(problem, work_limit=2 * WORK, seed=seed, threads=1) for seed in SEEDS],
    ]
    shares = [statistics.mean(100 * plan.containers[0].utilization for plan in plans) for plans in columns]
    print(f"| {path} |", *(f"{share:.2f} |" for share in shares), flush=True)


if __name__ == "__main__":
    cluster = distributed.LocalCluster(host="127.0.0.1", n_workers=2, threads_per_worker=1, dashboard_address=None)
    with cluster, distributed.Client(cluster) as connected:
        for name in sys.argv[1:]:
            compare(name, connected)
