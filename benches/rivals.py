"""Solves one exported chain with Storm or SciPy, and prints timings as JSON.

Usage: rivals.py storm|scipy mean|loss PREFIX HORIZON_HOURS
"""

import json
import statistics
import sys
import time
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")


def timed(work: Callable[[], T]) -> tuple[T, float]:
    """The result and the median time of up to five runs, fewer when they are slow."""
    times: list[float] = []
    while True:
        started = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - started)
        if len(times) == 5 or sum(times) > 3:
            return result, statistics.median(times)


def storm(question: str, prefix: str, horizon: float) -> dict[str, float]:
    import stormpy

    model, build = timed(lambda: stormpy.build_model_from_drn(f"{prefix}.drn"))
    text = 'R{"hours"}=? [ F "lost" ]' if question == "mean" else f'P=? [ F<={horizon} "lost" ]'
    formula = stormpy.parse_properties(text)[0]
    result, solve = timed(lambda: stormpy.model_checking(model, formula))
    return {"build": build, "solve": solve, "value": result.at(model.initial_states[0])}


def scipy(question: str, prefix: str, horizon: float) -> dict[str, float]:
    import numpy
    from scipy.io import mmread
    from scipy.sparse.linalg import expm_multiply, splu

    generator, build = timed(lambda: mmread(f"{prefix}.mtx").tocsc())
    start = mmread(f"{prefix}.start").toarray()[0]
    if question == "mean":
        transient = -generator[:-1, :-1]
        value, solve = timed(lambda: start[:-1] @ splu(transient).solve(numpy.ones(len(start) - 1)))
    else:
        value, solve = timed(lambda: expm_multiply(generator.T * horizon, start)[-1])
    return {"build": build, "solve": solve, "value": float(value)}


if __name__ == "__main__":
    tool, asked, path, hours = sys.argv[1:]
    print(json.dumps({"storm": storm, "scipy": scipy}[tool](asked, path, float(hours))))
