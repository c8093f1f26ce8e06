"""Fails if a file includes a folder that the build adds after the file's own.

The order is that of the `add_subdirectory` and `wdmplan_folder` calls in the CMakeLists.txt files,
so no two folders can include each other. Usage: include_order.py CHECKOUT
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

LAYERS = ("graph", "cost", "heuristics", "engine")
CALL = re.compile(r"^(?:add_subdirectory\((\w+)\)|wdmplan_folder\()", re.MULTILINE)
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')


def folders_in_order(folder: Path) -> Iterator[Path]:
    children = CALL.findall((folder / "CMakeLists.txt").read_text())
    if not children:
        yield folder
    for child in children:
        yield from folders_in_order(folder / child) if child else [folder]


def faults(root: Path) -> Iterator[str]:
    folders = [folder for layer in LAYERS for folder in folders_in_order(root / layer)]
    rank = {folder: index for index, folder in enumerate(folders)}
    for file in sorted(file for layer in LAYERS for file in (root / layer).rglob("*.[ch]pp")):
        name = file.relative_to(root)
        # The public header stands in a folder of its own, and counts as part of engine/api.
        own = root / "engine/api" if name.is_relative_to("engine/api") else file.parent
        if own not in rank:
            yield f"{name}: no wdmplan_folder() call builds its folder"
            continue
        for number, line in enumerate(file.read_text().splitlines(), start=1):
            match = INCLUDE.match(line)
            if not match:
                continue
            targets = [(base / match[1]).resolve() for base in (root, file.parent)]
            if match[1].startswith("wdmplan/"):
                targets = [root / "engine/api/CMakeLists.txt"]
            for target in filter(Path.is_file, targets):
                if rank.get(target.parent, len(rank)) > rank[own]:
                    yield f"{name}:{number}: includes {match[1]}, which comes later in the order"


def main() -> None:
    found = list(faults(Path(sys.argv[1]).resolve()))
    if found:
        sys.exit("\n".join(found))


if __name__ == "__main__":
    main()
