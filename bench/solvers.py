"""A solver with its settings, and the command that runs it."""

import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from bench.cases import BenchError
from bench.peers import peer_names

PROGRAM_KEYS = {"path", "python"}


@dataclass(frozen=True)
class Solver:
    name: str
    settings: dict[str, str]

    @property
    def is_peer(self) -> bool:
        return self.name != "stowkit"

    @property
    def time_limit(self) -> float | None:
        if "time" in self.settings:
            return float(self.settings["time"])
        return None if "work-limit" in self.settings else 10.0

    @property
    def label(self) -> str:
        wording = {"time": "{} s", "threads": "{} threads"}
        # Results are kept by label, so two builds of stowkit must not share one.
        shown = {key: value for key, value in self.settings.items() if key not in PROGRAM_KEYS or not self.is_peer}
        words = [wording.get(key, key + " {}").format(value) for key, value in shown.items()]
        return ", ".join([self.name] + ["1 thread" if word == "1 threads" else word.strip() for word in words])

    def command(self, program: Path, problem: Path, plan: Path) -> list[str]:
        if self.is_peer:
            settings = {"time": str(self.time_limit), **self.settings}
            pairs = [f"{key}={value}" for key, value in settings.items()]
            return [
                settings.get("python", sys.executable),
                "-m",
                "bench.peers",
                self.name,
                str(problem),
                str(plan),
                *pairs,
            ]
        command = [self.settings.get("path", str(program)), "solve", str(problem), "-o", str(plan), "--quiet"]
        for key, value in self.settings.items():
            if key != "path":
                command += ["--time-limit" if key == "time" else f"--{key}"] + ([value] if value else [])
        return command


def parse_solver(text: str) -> Solver:
    """'stowkit,time=1,threads=2'. For stowkit any further key is one of its flags."""
    name, *pairs = text.split(",")
    if name not in ["stowkit", *peer_names()]:
        raise BenchError(f"--solver: {name!r} is none of stowkit, {', '.join(peer_names())}")
    settings = {key: value for key, _, value in (pair.partition("=") for pair in pairs)}
    for key in PROGRAM_KEYS & settings.keys():
        settings[key] = str(Path(shutil.which(settings[key]) or settings[key]).absolute())
    if not settings.get("time", "0").replace(".", "", 1).isdigit():
        raise BenchError(f"--solver {text}: the time must be a number of seconds")
    return Solver(name, settings)
