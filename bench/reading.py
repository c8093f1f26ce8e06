"""Prints the time and memory that it takes to read a table of demands."""

import argparse
import random
import tempfile
from pathlib import Path

import runs

NODES = 20_000


def write_tables(folder: Path, rows: int) -> None:
    """A ring, and demands between random nodes of it."""
    draw = random.Random(1).randrange
    links = (f"site{i},site{(i + 1) % NODES},80\n" for i in range(NODES))
    (folder / "links.csv").write_text("from,to,km\n" + "".join(links))
    demands = (f"site{draw(NODES)},site{draw(NODES)},{1 + draw(9)}\n" for _ in range(rows))
    (folder / "demands.csv").write_text("from,to,amount\n" + "".join(demands))


def main() -> None:
    argparse.ArgumentParser(prog="./dev bench-reading", description=__doc__).parse_args()
    runs.print_header("rows", "seconds", "MiB")
    for rows in (100_000, 1_000_000):
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            write_tables(folder, rows)
            command = ("inspect", folder / "links.csv", "--demands", folder / "demands.csv")
            seconds, mebibytes = min(runs.measure(*command) for _ in range(5))
        runs.print_row([f"{rows:,}", f"{seconds:.2f}", f"{mebibytes:.0f}"])


if __name__ == "__main__":
    runs.run_script(main)
