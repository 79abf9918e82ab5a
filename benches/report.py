"""Runs the benchmarks and prints Markdown tables. `benches/run` starts it."""

import json
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from measuring import CHURNLAB, CSIL, STAGES, against, duration, finished, in_browser, in_browser_at_baseline, native, run, table
from realistic import realistic
from simulators import replay, searches, simulators

MEAN_TIME_OUT, LOSS_TIME_OUT = 600, 10
REFERENCE = json.loads(Path("tests/data/reference.json").read_text())
CHAINS = {
    "Condor 4+6 central": "parity=6&repair_at=1&repair=central",
    "Condor 4+12 distributed": "parity=12&",
    "CSIL 4+5 distributed": "parity=5&repair_at=2",
    "CSIL 4+4 central": "parity=4&repair_at=1&repair=central&on=0.464",
}


def rivals(folder: Path) -> None:
    means, losses, gains, lags = [], [], [], []
    for name, keys in CHAINS.items():
        row = next(row for row in REFERENCE if keys in row["link"])
        link, right, prefix = row["link"].replace("horizon=1d", "horizon=1y"), row["expect"]["lifetime_hours"], folder / "chain"
        for form in ["drn", "mtx", "start"]:
            prefix.with_suffix(f".{form}").write_bytes(subprocess.check_output([CHURNLAB, "export", link, "--format", form]))
        ours = native(link)
        wasm = in_browser("stages", link, json.dumps(ours["requests"]))
        results: dict[str, dict[str, float] | None] = {"Churnlab": ours, "Churnlab in Chromium": wasm}
        loss_row = [name, f"{ours['loss']:.6g}", duration(ours["loss_seconds"])]
        for tool, form in [("Storm", "drn"), ("SciPy", "mtx")]:
            command = [sys.executable, "benches/rivals.py", form]
            mean = run(*command, "mean", str(prefix), "8760", time_out=MEAN_TIME_OUT)
            results[tool] = mean and mean.lines[0] | {"lifetime": mean.lines[0]["value"], "megabytes": mean.megabytes}
            loss = run(*command, "loss", str(prefix), "8760", time_out=LOSS_TIME_OUT)
            found = loss and f"{duration(loss.lines[0]['solve'])}, gives {loss.lines[0]['value']:.6g}"
            loss_row.append(found or f"over {LOSS_TIME_OUT} s")
        for tool, found in results.items():
            cells = found and [duration(found["build"]), duration(found["solve"]), f"{found['megabytes']:.0f} MB", f"{abs(found['lifetime'] / right - 1):.0e}"]
            means.append([f"{name} ({ours['states']:,.0f})" if tool == "Churnlab" else "", tool, *(cells or ["", "timed out", "", ""])])
        losses.append(loss_row)
        gains.append(min(found["solve"] for found in [results["Storm"], results["SciPy"]] if found) / ours["solve"])
        lags.append(wasm["solve"] / ours["solve"])
    table("chain (states) | solver | build or load | solve | peak memory | relative error", means)
    for label, ratios in [("Faster rival's solve over native", gains), ("Chromium's solve over native", lags)]:
        print(f"\n{label}: {', '.join(f'{ratio:.3g}' for ratio in ratios)}; geometric mean {statistics.geometric_mean(ratios):.3g}.")
    table("chain | loss within a year | Churnlab | Storm | SciPy", losses)


def exports(folder: Path) -> None:
    """Loads each format as its header says, and fails if an answer strays from ours."""

    def row(keys: str, hours: float, form: str) -> list[str]:
        link, prefix = f"#/{keys}&horizon={hours}h", folder / "export"
        for written in [form, "start"]:
            prefix.with_suffix(f".{written}").write_bytes(subprocess.check_output([CHURNLAB, "export", link, "--format", written]))
        ours = finished(CHURNLAB, "run", link).lines[0]

        def error(question: str, key: str) -> str:
            # The disk page gives no mean.
            if key not in ours:
                return ""
            theirs = finished(sys.executable, "benches/rivals.py", form, question, str(prefix), str(hours)).lines[0]
            relative = abs(theirs["value"] / ours[key] - 1)
            if relative > 1e-3:
                raise AssertionError(f"{link} as {form}: the {question} is off by a relative {relative}")
            return f"{relative:.0e}"

        return [f"`{keys}`", f"{hours:.3g} h", form, error("mean", "lifetime_hours"), error("loss", "loss")]

    cases = [("lifetime?data=2&parity=2&start=2", 1 / 60), ("lifetime?data=3&parity=2&repair=central&chain=exact", 24), ("disks?data=4&parity=1&afr=0.5", 8760)]
    rows = (row(keys, hours, form) for keys, hours in cases for form in ["prism", "storm", "drn", "mtx"])
    table("link | horizon | format | error of the mean | error of the loss", rows)


def growth(_: Path) -> None:
    def row(name: str, keys: str) -> list[str]:
        link = f"#/lifetime?{keys}"
        ours, whole, page = native(link), finished(CHURNLAB, "run", link), in_browser("page", link)
        return [name, f"{ours['states']:,.0f}", duration(ours["build"] + ours["solve"]), duration(whole.seconds), f"{whole.megabytes:.0f} MB",
                duration(page["answer"]), f"{page['megabytes']:.0f} MB"]

    chains = [(f"CSIL 4+{parity} central", f"{CSIL}&repair=central&parity={parity}") for parity in [4, 6, 9, 10]]
    chains += [("CSIL 4+12 distributed", f"{CSIL}&parity=12")]
    header = "chain | states | native mean | native whole answer | native memory | Chromium whole answer | Chromium memory"
    table(header, (row(*chain) for chain in chains))


def chains(_: Path) -> None:
    def row(name: str, keys: str) -> list[str]:
        paper, exact = (native(f"#/lifetime?{keys}&chain={chain}") for chain in ["paper", "exact"])
        costs = [(run["build"] + run["solve"] + run["loss_seconds"]) / run["states"] for run in [paper, exact]]
        page = in_browser("page", f"#/lifetime?{keys}&chain=exact")
        sizes = f"{paper['states']:,.0f}; {exact['states']:,.0f}"
        return [name, sizes, "; ".join(f"{1e6 * cost:.2g} µs" for cost in costs), f"{costs[1] / costs[0]:.2f}", duration(page["answer"])]

    systems = [
        ("Condor 4+6 central", "parity=6&repair=central"),
        ("Condor 4+12 distributed", "parity=12&download=23s"),
        ("CSIL 4+5 distributed", f"{CSIL}&parity=5&repair_at=2"),
        ("CSIL 4+4 central", f"{CSIL}&repair=central"),
        ("the Sia preset", "data=10&parity=20&repair_at=5&repair=central&on=6mo&off=1w&keep=0.5&download=1d&upload=1h"),
        ("the Storj preset with `repair_at=28`", "data=29&parity=51&repair_at=28&repair=central&on=2y&off=1y&keep=0&download=1d&upload=10min"),
    ]
    header = "system | states: paper's; exact | time a state: paper's; exact | ratio | exact headline in Chromium"
    table(header, (row(*system) for system in systems))


def system(_: Path) -> None:
    def gain(link: str, results: dict[str, Any], seconds: float) -> str:
        """Plain runs of one block, which count losses, against these at the same margin on one core."""
        loss, margin = results["block_loss"], results["block_loss_margin"]
        if not loss:
            return ""
        runs = 1.96**2 * loss * (1 - loss) / margin**2
        return f"{runs * finished(STAGES, link).lines[0]['seconds'] / seconds:.1g}"

    def row(case: dict[str, Any]) -> list[str]:
        result = finished("taskset", "-c", "0", CHURNLAB, "run", case["link"])
        results = result.lines[0]
        margins = [results[f"{key}_margin"] / results[key] for key in case["expect"] if results.get(f"{key}_margin")]
        widest = f"{100 * max(margins):.1f}%" if margins else "exact"
        return [case["what"], duration(result.seconds), widest, gain(case["link"], results, result.seconds)]

    def large(name: str, keys: str) -> list[str]:
        link = f"#/system?{keys}"
        result, page = finished(CHURNLAB, "run", link), in_browser("estimate", link)
        return [name, duration(result.seconds), f"{result.megabytes:.0f} MB", duration(page["survives"]), duration(page["first"]),
                duration(page["settled"]), f"{page['megabytes']:.0f} MB"]

    cases = json.loads(Path("tests/data/reference-system.json").read_text())
    table("reference case | time on one core | widest margin | gain over plain simulation", map(row, cases))
    million = "data=10&parity=4&layout=rack:100,host:500,disk:20&fail=disk:2%,host:1%,rack:0.001&outage=host:4:1h&timeout=15min&groups=blocks"
    systems = [
        ("the page's example", "groups=256&fail=disk:1.57%,host:0.5%,rack:0.001&outage=host:4:2h,rack:0.5:4h&timeout=30min"),
        ("29+51, lazy", "data=29&parity=51&repair_at=28&layout=peer:20000&fail=peer:0.5"),
        ("a million disks, 1 PB", f"{million}&amount=1PB"),
        ("a million disks, 1,000 PB", f"{million}&amount=1000PB"),
    ]
    header = "system | native time | native memory | Chromium: survives | first estimate | every chart | memory"
    table(header, (large(*entry) for entry in systems))


def browser(_: Path) -> None:
    def row(name: str, link: str) -> list[str]:
        page, before = in_browser("page", link), in_browser_at_baseline("page", link)
        gains = [against(before and before[key], page[key]) for key in ["answer", "settled"]]
        return [name, duration(page["answer"]), duration(page["settled"]), f"{page['megabytes']:.0f} MB", page["longest"], *gains]

    def on_eight_cores(name: str, link: str) -> list[str]:
        pages = [in_browser("page", link, "8"), in_browser_at_baseline("page", link, "8")]
        return [name, *(f"{page['megabytes']:.0f} MB" if page else "" for page in pages)]

    links = [
        ("CSIL 4+4 central", f"#/lifetime?{CSIL}&repair=central"),
        ("CSIL 4+9 central", f"#/lifetime?{CSIL}&repair=central&parity=9"),
        ("fluid model, 29+51", "#/traffic?data=29&parity=51&repair_at=28"),
        ("the traffic paper's run", "#/traffic?simulate=10y"),
        ("mixing, N = 1,000", "#/replenish?peers=1000"),
        ("the default of partner age", "#/backup"),
        ("the Condor map", "#/design?data_min=4&parity_max=12&repair=distributed&code=erasure"),
    ]
    table("page | headline | every chart | peak memory | longest main-thread task | baseline: headline | every chart", (row(*link) for link in links))
    largest = f"{CSIL}&repair=central&parity=10"
    pins = "".join(f"&pin={largest.replace('&', ';')};repair_at={threshold}" for threshold in range(2, 6))
    large = [links[1], ("CSIL 4+10 central with four pins", f"#/lifetime?{largest}{pins}")]
    table("page, with eight cores reported | peak memory | baseline", (on_eight_cores(*link) for link in large))
    table("measure | result", in_browser("budgets").items())


if __name__ == "__main__":
    sections = {section.__name__: section for section in [rivals, exports, growth, chains, system, realistic, simulators, searches, replay, browser]}
    with tempfile.TemporaryDirectory() as scratch:
        for chosen in sys.argv[1:] or sections:
            sections[chosen](Path(scratch))
