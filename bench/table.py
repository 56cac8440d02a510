"""Results as a Markdown table: a row a family, a column a solver."""

from collections.abc import Callable
from statistics import fmean

from bench.results import Result

Rows = dict[str, list[Result]]  # by family
DECIDED = ("optimal", "infeasible")


def number(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 1e6 else f"{value:,.6g}"


def figure(results: list[Result]) -> str:
    """Mean share for max_volume and flat min_size, verdicts for fit_all, total for min_cost, else the mean value."""
    objectives = {result.objective for result in results}
    values = [result.value for result in results if result.value is not None]
    if len(objectives) != 1:
        return ""
    if objectives == {"max_volume"} or (objectives == {"min_size"} and any(result.is_flat for result in results)):
        return f"{fmean(result.utilization or 0 for result in results):.2%}"
    refuted = sum(result.status == "infeasible" for result in results)
    if objectives == {"fit_all"}:
        return f"{len(values)} fit" + (f", {refuted} cannot" if refuted else "") + f" of {len(results)}"
    if not values:
        return "no plan"
    text = number(sum(values) if objectives == {"min_cost"} else fmean(values))
    return text if len(values) == len(results) else f"{text} ({len(values)} of {len(results)})"


def overshoot(results: list[Result]) -> str:
    late = [result.seconds - result.time_limit for result in results if result.time_limit is not None]
    return f"{1000 * max(0, *late):,.0f} ms" if late else ""


FOOTER: dict[str, Callable[[list[Result]], str]] = {
    "proven": lambda results: f"{sum(result.status in DECIDED for result in results)} of {len(results)}",
    "passed the check": lambda results: str(sum(result.checked and not result.fault for result in results)),
    "failed": lambda results: str(sum(bool(result.fault) for result in results)),
    "mean wall time": lambda results: f"{fmean(result.seconds for result in results):.2f} s",
    "worst overshoot": overshoot,
    "peak memory": lambda results: f"{max(result.megabytes for result in results):,.0f} MB",
}


def markdown(rows: Rows, solvers: list[str]) -> str:
    def line(title: str, results: list[Result], cell: Callable[[list[Result]], str]) -> str:
        columns = [[result for result in results if result.solver == solver] for solver in solvers]
        return "| " + " | ".join([title, *(cell(column) if column else "" for column in columns)]) + " |"

    everything = [result for results in rows.values() for result in results]
    lines = ["| problems | " + " | ".join(solvers) + " |", "|---|" + "--:|" * len(solvers)]
    for family, results in rows.items():
        count = len({result.case for result in results})
        lines.append(line(family + (f" ({count})" if count > 1 else ""), results, figure))
    if len(rows) > 1 and figure(everything):
        is_sum = everything[0].objective in ("min_cost", "fit_all")
        lines.append(line("**total**" if is_sum else "**mean**", everything, figure))
    lines += [line(title, everything, cell) for title, cell in FOOTER.items()]
    if any(result.version for result in everything):
        lines.append(line("version", everything, lambda results: max(result.version for result in results)))
    return "\n".join(lines)
