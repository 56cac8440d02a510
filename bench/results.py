"""The result of one run, and the log that lets a benchmark be resumed."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path

from bench.cases import BenchError


@dataclass
class Result:
    case: str
    solver: str
    variant: str  # the flags that changed the problem
    objective: str
    status: str  # a plan's status, or "failed"
    seconds: float
    megabytes: float
    time_limit: float | None
    value: float | None = None
    bound: float | None = None
    utilization: float | None = None  # the mean over the containers used
    checked: bool = False
    fault: str = ""
    is_flat: bool = False
    version: str = ""  # of a peer that gives it


class Log:
    """Results by case, solver and variant. With a path, they are read from it and appended to it as JSON Lines."""

    def __init__(self, path: Path | None) -> None:
        self._path = path
        self._results: dict[tuple[str, str, str], Result] = {}
        lines = path.read_text(encoding="utf-8").splitlines() if path and path.exists() else []
        for number, line in enumerate(lines, 1):
            try:
                self._keep(Result(**json.loads(line)))
            except (ValueError, TypeError) as error:
                raise BenchError(f"{path}: line {number} is no result: {error}") from error

    def find(self, case: str, solver: str, variant: str) -> Result | None:
        return self._results.get((case, solver, variant))

    def add(self, result: Result) -> None:
        self._keep(result)
        if self._path:
            with self._path.open("a", encoding="utf-8") as file:
                file.write(json.dumps(asdict(result)) + "\n")

    def _keep(self, result: Result) -> None:
        self._results[result.case, result.solver, result.variant] = result
