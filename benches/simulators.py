"""The benchmarks of the simulators, the designer and the replay of logs."""

import random
from pathlib import Path

from measuring import BASELINE, CHURNLAB, STAGES, Run, against, duration, finished, table

ROUNDS, FRAGMENTS = 50_000, 256
PAPER_BACKUP = f"#/backup?data=128&parity=128&quota=384&simulate={ROUNDS}h&seeds=1"


def timed(name: str, link: str, compared: bool = True) -> tuple[list[str], Run]:
    result = finished(CHURNLAB, "run", link)
    before = finished(f"{BASELINE}/churnlab", "run", link) if BASELINE and compared else None
    steps = result.lines[0].get("simulation", {}).get("steps")
    rate = f" ({steps / result.seconds / 1e6:.1f} million steps a second)" if steps else ""
    baseline = f"{against(before.seconds, result.seconds)}, {before.megabytes:.0f} MB" if before else ""
    return [name, duration(result.seconds) + rate, f"{result.megabytes:.0f} MB", baseline], result


def floors(runs: dict[str, Run]) -> None:
    """Sets the time that the unavoidable reads and draws take alone beside each run's own."""
    costs = finished(STAGES, "#costs").lines[0]

    def row(name: str, repairs: float, reads: float, draws: float) -> list[str]:
        least = reads * costs["read"] + draws * costs["draw"]
        return [name, *(f"{count:.2g}" for count in [repairs, reads, draws]), duration(least), f"{runs[name].seconds / least:.2g}"]

    def backup(name: str) -> list[str]:
        repairs = runs[name].lines[0]["all"]["repairs_per_peer_year"] * 25_000 * ROUNDS / 8760
        # Each partner is read once in 64 rounds, and at a repair to drop it or not, to mark it, and to count it again.
        return row(name, repairs, FRAGMENTS * (25_000 * ROUNDS / 64 + 3 * repairs), 16 * 25_000 * ROUNDS / 64)

    # The run lasts 13 years with its warm-up. A block has about 14 fragments, each fails once a year, and a repair
    # replaces three. A fragment takes a draw and a look at its disk and its failure, and a repair one more draw.
    placed = 500_000 * 14 * 13
    traffic = row(next(iter(runs)), placed / 3, placed * 2, placed * 4 / 3)
    print(f"\nA scattered read takes {1e9 * costs['read']:.2g} ns, and a random draw {1e9 * costs['draw']:.2g} ns.")
    table("run | repairs | scattered reads | random draws | their time alone | the run over that", [traffic, *map(backup, list(runs)[-2:])])


def simulators(_: Path) -> None:
    jobs = [
        ("traffic: 5,000 peers, 500,000 blocks, 10 years", "#/traffic?simulate=10y", True),
        ("traffic: 5,000,000 blocks", "#/traffic?simulate=10y&blocks=5e6", False),
        ("traffic: 500,000 blocks under a cap", "#/traffic?simulate=10y&cap=5Mbit/s", True),
        ("traffic: 1,000,000 peers", "#/traffic?simulate=10y&peers=1e6", False),
        ("mixing: N = 9, K = 3, 100,000 games", "#/replenish?runs=100000", False),
        ("partner age: 2,500 peers, 128+128, 50,000 rounds", f"{PAPER_BACKUP}&repair_at=109&peers=2500", True),
        ("partner age: 25,000 peers", f"{PAPER_BACKUP}&repair_at=109&peers=25000", True),
        ("partner age: 25,000 peers, threshold 180", f"{PAPER_BACKUP}&repair_at=77&peers=25000", False),
    ]
    runs: dict[str, Run] = {}

    def row(name: str, link: str, compared: bool) -> list[str]:
        cells, runs[name] = timed(name, link, compared)
        return cells

    table("native run | time | peak memory | baseline", (row(*job) for job in jobs))
    floors(runs)


def searches(_: Path) -> None:
    def row(name: str, keys: str) -> list[str]:
        result = finished(CHURNLAB, "run", f"#/design?chain=exact&download=1h&upload=10min&data_max=32&parity_max=64&{keys}")
        found = result.lines[0]
        return [name, f"{found['searched']:,}", f"{found['designs']:,}", len(found["front"]), duration(result.seconds), f"{result.megabytes:.0f} MB"]

    cases = [
        ("stays of 9 months, no returns", "on=9mo&off=2d&keep=0&max_loss=1e-15"),
        ("the same with central repair alone", "on=9mo&off=2d&keep=0&max_loss=1e-15&repair=central"),
    ]
    table("search | designs | solved | on the front | time | peak memory", (row(*case) for case in cases))


def write_log(path: Path, nodes: int, sessions: int, hours_on: float, hours_off: float) -> str:
    """Sessions and absences from Weibull laws with these scales."""
    draw = random.Random(1)
    with path.open("w") as file:
        file.write("node,start,end\n")
        for node in range(nodes):
            now = 1_400_000_000
            for _ in range(sessions):
                end = now + 1 + int(draw.weibullvariate(3600 * hours_on, 0.64))
                file.write(f"node-{node},{now},{end}\n")
                now = end + 1 + int(draw.weibullvariate(3600 * hours_off, 0.63))
    return str(path)


def replay(folder: Path) -> None:
    def row(name: str, nodes: int, sessions: int, hours_on: float, hours_off: float) -> list[str]:
        log = write_log(folder / "log.csv", nodes, sessions, hours_on, hours_off)
        result = finished(CHURNLAB, "trace", log, "--with", "data=8&parity=24&follow=7d")
        if "unavailability" not in result.lines[0]["replay"]:
            raise AssertionError(f"{name} was not replayed")
        return [name, duration(result.seconds), f"{result.megabytes:.0f} MB"]

    logs = [
        ("2,000 peers for a month: 50,000 periods", 2000, 25, 11, 9),
        ("3,500 servers for some years: 35,000 periods", 3500, 10, 2000, 5),
        ("10,000 peers for four months: 1,000,000 periods", 10_000, 100, 11, 9),
    ]
    table("log, read, fitted and replayed | time | peak memory", (row(*log) for log in logs))
