"""Prints what a sweep of tiny points takes for each, on one thread."""

import argparse
import tempfile
from pathlib import Path

import runs


def main() -> None:
    argparse.ArgumentParser(prog="./dev bench-sweep", description=__doc__).parse_args()
    runs.print_header("points", "ms a point", "MiB", "ms a point, all done already")
    for points in (1_000, 10_000):
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            (folder / "triangle.csv").write_text("from,to\nA,B\nB,C\nC,A\n")
            (folder / "sweep.yaml").write_text(
                "scenario: triangle.csv\nset: {solve.algorithm: min-hop}\n"
                f"grid: {{catalog.transponder: {{from: 1, to: {points}}}}}\n"
            )
            command = ("sweep", folder / "sweep.yaml", "-o", folder / "out", "--threads", 1)
            seconds, mebibytes = runs.measure(*command)
            again, _ = runs.measure(*command)
        runs.print_row(
            [
                f"{points:,}",
                f"{1000 * seconds / points:.2f}",
                f"{mebibytes:.1f}",
                f"{1000 * again / points:.2f}",
            ]
        )


if __name__ == "__main__":
    runs.run_script(main)
