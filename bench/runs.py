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
    """The program wrote no plan. The message is its own."""


def plan(scenario: Path, *flags: object) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        output, errors, memory = (Path(folder, name) for name in ("plan.json", "errors", "memory"))
        # A child's peak memory counts its parent's, so the small `time` program stands between.
        command = ["time", "-q", "-f", "%M", "-o", memory, PROGRAM, "plan", scenario, "-o", output]
        start = time.monotonic()
        with errors.open("w") as stream:
            subprocess.run(
                [*map(str, command), *map(str, flags)],
                stdout=subprocess.DEVNULL,
                stderr=stream,
                env=os.environ | {"TMPDIR": folder},
                check=False,
            )
        seconds = time.monotonic() - start
        if not output.exists():
            raise RunFailed(errors.read_text().strip())
        saved = json.loads(output.read_text())
        return Run(
            saved["status"],
            saved["cost"],
            saved["lower_bound"],
            [Milestone(**point) for point in saved["history"]],
            seconds,
            int(memory.read_text()) / 1024,
        )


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
