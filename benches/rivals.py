"""Solves one exported chain with Storm or SciPy, and prints timings as JSON.

Usage: rivals.py FORMAT mean|loss PREFIX HORIZON_HOURS
SciPy reads the format mtx, and Storm reads prism, storm and drn.
"""

import json
import statistics
import sys
import time
from collections.abc import Callable
from typing import Any, TypeVar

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


def storm(form: str, question: str, prefix: str, horizon: float) -> dict[str, float]:
    import stormpy

    def load() -> Any:
        if form == "drn":
            return stormpy.build_model_from_drn(f"{prefix}.drn")
        # `prism_compat` is the command line's -pc.
        return stormpy.build_model(stormpy.parse_prism_program(f"{prefix}.{form}", prism_compat=form == "prism"))

    model, build = timed(load)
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
    form, asked, path, hours = sys.argv[1:]
    print(json.dumps(scipy(asked, path, float(hours)) if form == "mtx" else storm(form, asked, path, float(hours))))
