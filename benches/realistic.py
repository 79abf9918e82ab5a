"""Times the system page on realistic clusters and peer networks, against an earlier release."""

import json
import os
import resource
import statistics
import subprocess
from pathlib import Path
from typing import NamedTuple

from measuring import CHURNLAB, duration, table

# Seconds of processor time.
TIME_OUT, TARGET = 30, 3
HEADLINES = {"any_loss", "block_loss", "unavailability", "repair_mbit"}


class Timing(NamedTuple):
    seconds: float
    unconverged: list[str]

    def __str__(self) -> str:
        return duration(self.seconds) + (f", not converged: {', '.join(self.unconverged)}" if self.unconverged else "")


def timed(program: str, link: str) -> Timing:
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    result = subprocess.run(["prlimit", f"--cpu={TIME_OUT}", program, "run", link], capture_output=True, text=True)
    seconds = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before
    if result.returncode and seconds < 0.9 * TIME_OUT:
        raise RuntimeError(f"{link}: {result.stderr}")
    unconverged = HEADLINES if result.returncode else HEADLINES & set(json.loads(result.stdout)["unconverged"])
    return Timing(seconds, sorted(unconverged))


def summary(name: str, timings: list[Timing]) -> list[object]:
    converged = [timing for timing in timings if not timing.unconverged]
    quick = sum(timing.seconds <= TARGET for timing in converged)
    seconds = [timing.seconds for timing in timings]
    return [name, len(converged), quick, duration(statistics.median(seconds)), duration(max(seconds))]


def realistic(_: Path) -> None:
    links = Path("benches/realistic.txt").read_text().split()
    programs = {"now": CHURNLAB}
    if folder := os.environ.get("SYSTEM_BASELINE_FOLDER"):
        programs["baseline"] = f"{folder}/churnlab"
    timings = {name: [timed(program, link) for link in links] for name, program in programs.items()}
    table(" | ".join(["line", *programs]), zip(range(1, len(links) + 1), *timings.values(), strict=True))
    header = f"of {len(links)} links | converged | and within {TARGET} s | median | longest"
    table(header, (summary(*entry) for entry in timings.items()))
