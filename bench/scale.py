"""Prints how the search's time and memory grow with the size of a generated network."""

import argparse
import subprocess
import tempfile
from pathlib import Path

import runs
from runs import gap, money

DEMANDS_PER_NODE = 20


def measure(nodes: int, protection: str, folder: Path) -> None:
    demands = min(DEMANDS_PER_NODE * nodes, nodes * (nodes - 1) // 2)
    time_limit = max(2, nodes * 60 // 5000)
    scenario = folder / "scenario.yaml"
    recipe = ["--nodes", nodes, "--demands", demands, "--protection", protection, "-o", scenario]
    subprocess.run([runs.PROGRAM, "generate", "--wavelengths", "80", *map(str, recipe)], check=True)

    min_hop = runs.plan(scenario, "--algorithm", "min-hop")
    search = runs.plan(scenario, "--time-limit", time_limit)
    runs.print_row(
        [
            f"{nodes:,}",
            f"{demands:,}",
            f"{search.history[0].seconds:.3f}",
            f"{search.seconds:.1f} of {time_limit}",
            f"{search.peak_mib:.0f}",
            money(search.cost),
            f"{1 - search.cost / min_hop.cost:.1%}",
            gap(search.cost, search.lower_bound),
        ]
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench-scale", description=__doc__)
    parser.add_argument("nodes", type=int, nargs="*", default=[50, 200, 500, 1000, 2000, 5000])
    parser.add_argument("--protection", default="none")
    options = parser.parse_args()

    runs.print_header(
        "nodes", "demands", "first plan, s", "seconds", "MiB", "cost", "below Min-Hop", "gap"
    )
    with tempfile.TemporaryDirectory() as folder:
        for nodes in options.nodes:
            measure(nodes, options.protection, Path(folder))


if __name__ == "__main__":
    runs.run_script(main)
