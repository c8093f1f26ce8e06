"""Prints the search's quality table for a folder of scenarios, and plots cost over time."""

import argparse
from pathlib import Path
from statistics import mean

import runs
from matplotlib import rcParams
from matplotlib.figure import Figure
from runs import Run, gap, money


def print_case(name: str, results: list[Run], reference: float | None) -> None:
    cost = mean(run.cost for run in results)
    worst = max(run.cost for run in results)
    bounds = [run.lower_bound for run in results if run.lower_bound is not None]
    bound = mean(bounds) if bounds else None
    incomplete = sum(not run.is_complete for run in results)
    runs.print_row(
        [
            name + (f" ({incomplete} incomplete)" if incomplete else ""),
            money(reference),
            money(cost),
            money(worst),
            f"{worst / reference - 1:+.2%}" if reference else "",
            money(bound),
            gap(cost, bound),
            f"{max(run.seconds for run in results):.2f}",
        ]
    )


def plot(results: dict[str, list[Run]], path: Path) -> None:
    """For each case, the mean cost over the seeds, as a share above the best plan of any seed."""
    rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "wdmplan", "text.parse_math": False})
    figure = Figure(figsize=(8, 4), layout="constrained")
    axes = figure.subplots()
    for name, case in results.items():
        if not all(run.history and run.cost > 0 for run in case):
            continue
        best = min(run.cost for run in case)
        first = max(1e-3, *(run.history[0].seconds for run in case))
        last = max(first, *(run.seconds for run in case))
        times = [first * (last / first) ** (step / 60) for step in range(61)]
        costs = [
            mean(min(p.cost for p in run.history if p.seconds <= time) for run in case)
            for time in times
        ]
        axes.plot(times, [100 * (cost / best - 1) for cost in costs], label=name)
    axes.set_xscale("log")
    axes.set_yscale("symlog", linthresh=0.1)
    axes.set_ylim(bottom=0)
    axes.xaxis.set_major_formatter("{x:g}")
    axes.yaxis.set_major_formatter("{x:g}%")
    axes.set_xlabel("seconds since the command started")
    axes.set_ylabel("mean cost above the best plan found")
    axes.grid(alpha=0.3)
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    figure.savefig(path, metadata={"Date": None, "Creator": None})


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("folder", type=Path, help="scenarios, and expected.tsv if there is one")
    parser.add_argument("cases", nargs="*", help="names of the cases to run (default: all)")
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--time-limit", type=float, default=2)
    parser.add_argument("--plot", type=Path, default=runs.PROGRAM.parent / "cost-over-time.svg")
    options = parser.parse_args()

    references = runs.references(options.folder)
    results: dict[str, list[Run]] = {}
    scenarios = runs.scenarios(options.folder, options.cases)
    runs.print_header(
        "case", "reference", "mean", "worst", "worst to reference", "bound", "gap", "seconds"
    )
    for scenario in scenarios:
        name = scenario.stem
        results[name] = [
            runs.plan(scenario, "--time-limit", options.time_limit, "--seed", seed + 1)
            for seed in range(options.seeds)
        ]
        print_case(name, results[name], references.get(name))
    plot(results, options.plot)
    print(f"\nThe plot is in {options.plot}.")


if __name__ == "__main__":
    runs.run_script(main)
