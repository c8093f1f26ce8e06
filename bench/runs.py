"""Runs the wdmplan program for the benchmark scripts, and prints their tables."""

import csv
import json
import os
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

PROGRAM = Path(__file__).resolve().parent.parent / "build" / "release" / "wdmplan"


@dataclass(frozen=True)
class Milestone:
    seconds: float
    cost: float
    lower_bound: float | None


@dataclass(frozen=True)
class Run:
    """One `wdmplan plan`. Time and memory are those of the whole command."""

    status: str
    cost: float
    lower_bound: float | None
    history: list[Milestone]
    seconds: float
    peak_mib: float

    @property
    def is_complete(self) -> bool:
        return self.status != "incomplete"

    def seconds_to_reach(self, cost: float) -> float | None:
        return next((point.seconds for point in self.history if point.cost <= cost), None)


class RunFailed(Exception):
    """The program refused its input, or broke. The message is its own."""


def measure(*arguments: object) -> tuple[float, float]:
    """Runs the program, and returns its seconds and peak MiB."""
    with tempfile.TemporaryDirectory() as folder:
        memory = Path(folder, "memory")
        # A child's peak memory counts its parent's, so the small `time` program stands between.
        command = ["time", "-q", "-f", "%M", "-o", memory, PROGRAM, *arguments]
        start = time.monotonic()
        ended = subprocess.run(
            [*map(str, command)],
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            text=True,
            env=os.environ | {"TMPDIR": folder},
            check=False,
        )
        if ended.returncode > 1 or "internal error" in ended.stderr:
            raise RunFailed(ended.stderr.strip())
        return time.monotonic() - start, int(memory.read_text()) / 1024


def plan(scenario: Path, *flags: object) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "plan.json")
        usage = measure("plan", scenario, "-o", output, *flags)
        saved = json.loads(output.read_text())
    history = [Milestone(**point) for point in saved["history"]]
    return Run(saved["status"], saved["cost"], saved["lower_bound"], history, *usage)


def references(folder: Path) -> dict[str, float]:
    """The `reference` of each `case` in the folder's expected.tsv, if it has one."""
    table = folder / "expected.tsv"
    if not table.exists():
        return {}
    with table.open(newline="") as stream:
        rows = csv.DictReader(stream, delimiter="\t")
        return {row["case"]: float(row["reference"]) for row in rows}


def money(value: float | None) -> str:
    if value is None:
        return "none"
    return f"{value:,.2f}" if value < 10_000 else f"{value:,.0f}"


def gap(cost: float, lower_bound: float | None) -> str:
    return "none" if lower_bound is None or cost == 0 else f"{1 - lower_bound / cost:.2%}"


def print_header(*titles: str) -> None:
    print_row(titles)
    print_row(["---", *["---:"] * (len(titles) - 1)])


def print_row(cells: Iterable[str]) -> None:
    print("|", " | ".join(cell.replace("|", r"\|") for cell in cells), "|", flush=True)


def scenarios(folder: Path, names: Sequence[str]) -> list[Path]:
    """The named cases of a folder, or else all of them."""
    found = [folder / f"{name}.yaml" for name in names] or sorted(folder.glob("*.yaml"))
    if not found:
        raise SystemExit(f"{folder}: there is no .yaml scenario in it")
    return found


def run_script(main: Callable[[], None]) -> None:
    """Ends with the program's own message, and no traceback, if a run fails."""
    try:
        main()
    except RunFailed as failure:
        raise SystemExit(failure) from None
