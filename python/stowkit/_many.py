from collections import deque
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from typing import TYPE_CHECKING

from stowkit._errors import InputError
from stowkit._native import native_text
from stowkit._plan import Plan
from stowkit._problem import Problem
from stowkit._records import encode
from stowkit._workers import Answer, Batch, ClusterWorkers, LocalWorkers, Pending, Workers, solve_batch

if TYPE_CHECKING:
    import distributed

_LARGEST_BATCH = 64
_BATCH_BYTES = 1 << 20
_BATCHES_A_WORKER = 4
_DEFAULT_WORK = 1000


def _as_json(problem: Problem | str) -> bytes | Exception:
    try:
        return native_text(problem if isinstance(problem, str) else encode(problem, Problem))
    except Exception as error:
        return error.with_traceback(None)


class _Feed:
    """The caller's problems. If their source fails, the failure waits until all before it are answered."""

    def __init__(self, problems: Iterator[Problem | str]) -> None:
        self._problems = problems
        self.failure: Exception | None = None

    def take(self, most: int) -> list[bytes | Exception]:
        taken: list[bytes | Exception] = []
        size = 0
        try:
            for problem in self._problems:
                taken.append(text := _as_json(problem))
                size += len(text) if isinstance(text, bytes) else 0
                if len(taken) == most or size > _BATCH_BYTES:
                    break
        except Exception as error:
            self._problems, self.failure = iter(()), error
        return taken


def _answers(feed: _Feed, workers: Workers, options: dict[str, object]) -> Iterator[Answer]:
    """Batches grow while problems go fast, and shrink to what a worker answered when they do not."""

    def submit(problems: list[bytes | Exception]) -> tuple[list[bytes | Exception], Pending]:
        return problems, workers.submit(Batch(problems, options))

    queue: deque[tuple[list[bytes | Exception], Pending]] = deque()
    size = 1
    while True:
        while len(queue) < _BATCHES_A_WORKER * workers.count() and (problems := feed.take(size)):
            queue.append(submit(problems))
        if not queue:
            return
        problems, pending = queue.popleft()
        answers = pending()
        rest = problems[len(answers) :]
        size = max(1, len(answers)) if rest else min(max(size, 2 * len(answers)), _LARGEST_BATCH)
        queue.extendleft(reversed([submit(rest[first : first + size]) for first in range(0, len(rest), size)]))
        yield from answers


def _require_valid(options: dict[str, object]) -> None:
    """A mistyped option is the caller's fault, and should not come back as the fault of every problem."""
    nothing = b'{"containers": [{"id": "box", "size": [1, 1, 1]}], "items": []}'
    outcome = solve_batch(Batch([nothing], options | {"method": None}))[0].outcome
    if isinstance(outcome, Exception):
        raise outcome


def solve_many(
    problems: Iterable[Problem | str],
    *,
    client: "distributed.Client | None" = None,
    workers: int | None = None,
    time_limit: float | None = None,
    work_limit: float | None = None,
    seed: int = 0,
    method: str = "auto",
) -> Generator[Plan | Exception, None, None]:
    """Yields one answer for each problem, in order: its plan, or the exception that `solve` would have raised.

    A problem may be JSON text, so an open JSON Lines file will do. They are read only a little ahead of the answers.
    Each has one thread and the limits to itself; with neither limit, it gets about a core-second of work. They run on
    threads of this process, or on the Dask `client`; `workers` is how many of those to keep busy, and by default all.
    """
    if isinstance(problems, str):
        raise TypeError("expected many problems, not one string; to read JSON Lines, pass the open file")
    if workers is not None and workers < 1:
        raise InputError("workers must be at least 1")
    options: dict[str, object] = {
        "time_limit": time_limit,
        "work_limit": _DEFAULT_WORK if time_limit is None and work_limit is None else work_limit,
        "threads": 1,
        "seed": seed,
        "method": method,
    }
    _require_valid(options)
    feed = _Feed(iter(problems))

    def plans() -> Generator[Plan | Exception, None, None]:
        with closing(LocalWorkers(workers) if client is None else ClusterWorkers(client, workers)) as pool:
            for index, answer in enumerate(_answers(feed, pool, options)):
                yield answer.unpack(f"problems[{index}]: ")
        if feed.failure:
            raise feed.failure

    return plans()
