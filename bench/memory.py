"""Solves each problem given for ten minutes on one thread, and prints the peak memory so far at several times."""

import argparse
import subprocess
import time
from pathlib import Path

PROGRAM = Path(__file__).resolve().parents[1] / "build" / "stowkit"
SHARES = (1 / 60, 0.1, 0.3, 0.5, 0.99)


def peak_of(process: subprocess.Popen[bytes]) -> str:
    if process.poll() is not None:
        return "ended"
    status = Path(f"/proc/{process.pid}/status").read_text()
    return f"{int(status.partition('VmHWM:')[2].split()[0]) / 1024:.0f} MiB"


def peaks_of(problem: Path, seconds: float) -> list[str]:
    words = [str(PROGRAM), "solve", str(problem), "--time-limit", str(seconds), "--threads", "1", "--quiet"]
    start = time.monotonic()
    peaks = []
    with subprocess.Popen(words, stdout=subprocess.DEVNULL) as process:
        for share in SHARES:
            while process.poll() is None and time.monotonic() < start + share * seconds:
                time.sleep(0.1)
            peaks.append(peak_of(process))
    return peaks


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problems", nargs="+", type=Path)
    parser.add_argument("--seconds", type=float, default=600)
    arguments = parser.parse_args()
    times = [f"{share * arguments.seconds:.0f} s" for share in SHARES]
    print(f"| problem | {' | '.join(times)} |\n|---|{'--:|' * len(times)}")
    for path in arguments.problems:
        print(f"| {path.name} | {' | '.join(peaks_of(path, arguments.seconds))} |", flush=True)
