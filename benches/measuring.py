"""Runs and times commands, and prints tables."""

import json
import os
import statistics
import subprocess
import time
from collections.abc import Iterable
from typing import Any, NamedTuple

CHURNLAB, STAGES = os.environ["CHURNLAB"], os.environ["STAGES"]
# Holds an earlier commit's command line and site, if they are to be timed too.
BASELINE = os.environ.get("BASELINE_FOLDER")
CSIL = "on=0.464:250.3h,0.197:1.425h,0.339:33.39h&off=48h&keep=0.3&download=56s&upload=6s"


class Run(NamedTuple):
    lines: list[Any]
    seconds: float
    megabytes: float


def run(*command: str, time_out: int = 3600) -> Run | None:
    """A command's JSON lines, time and peak memory. None if it runs out of time."""
    # GNU time starts the command, since a child of this process would inherit its peak memory.
    started = time.perf_counter()
    result = subprocess.run(["time", "-f", "%M", "timeout", str(time_out), *command], capture_output=True, text=True)
    if result.returncode == 124:
        return None
    if result.returncode:
        raise RuntimeError(f"{command}: {result.stderr}")
    lines = [json.loads(line) for line in result.stdout.splitlines() if line.startswith("{")]
    return Run(lines, time.perf_counter() - started, int(result.stderr.split()[-1]) * 1.024e-3)


def finished(*command: str) -> Run:
    result = run(*command)
    if result is None:
        raise TimeoutError(command)
    return result


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{1000 * seconds:.3g} ms"


def table(header: str, rows: Iterable[Iterable[object]]) -> None:
    print(f"\n| {header} |\n{'|---' * (header.count('|') + 1)}|")
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)


def native(link: str) -> dict[str, Any]:
    result = finished(STAGES, link)
    medians = {key: statistics.median(line[key] for line in result.lines) for key in result.lines[0] if key != "requests"}
    return medians | {"megabytes": result.megabytes, "requests": result.lines[0]["requests"]}


def in_browser(*arguments: str) -> dict[str, Any]:
    return dict(finished("node", "e2e/measure.mjs", *arguments).lines[0])


def in_browser_at_baseline(*arguments: str) -> dict[str, Any] | None:
    if not BASELINE:
        return None
    return dict(finished("env", f"CHURNLAB_DIST={BASELINE}/dist", "node", "e2e/measure.mjs", *arguments).lines[0])


def against(before: float | None, now: float) -> str:
    """The baseline's time, and how many times faster the present one is."""
    return "" if before is None else f"{duration(before)} ({before / now:.2g} times)"
