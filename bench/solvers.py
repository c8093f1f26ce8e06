"""Sets the search beside a solver, or prints the gaps that they prove."""

import argparse
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import runs
from runs import Run, gap, money

FORMULATIONS = ("paper", "strong")


def exact(scenario: Path, solver: str, options: argparse.Namespace, *flags: object) -> Run | None:
    """None if the program is refused as too large."""
    limits = ("--time-limit", options.time_limit, "--threads", options.threads)
    try:
        return runs.plan(scenario, "--algorithm", "exact", "--solver", solver, *limits, *flags)
    except runs.RunFailed as failure:
        if "too large" in str(failure):
            return None
        raise


def seconds(value: float | None) -> str:
    return "never" if value is None else f"{value:.3g}"


def print_duel(name: str, search: Run, formulation: str, solver: Run | None) -> None:
    if solver is None or not solver.is_complete:
        outcome = [
            "too large" if solver is None else "no plan",
            money(solver.lower_bound if solver else None),
        ]
        times = ["", ""]
    else:
        outcome = [money(solver.cost), money(solver.lower_bound)]
        target = max(solver.cost, search.cost)
        times = [seconds(run.seconds_to_reach(target)) for run in (solver, search)]
    searched = [money(search.cost), money(search.lower_bound)]
    runs.print_row([name, *searched, formulation, *outcome, *times])


def duel(scenarios: list[Path], solver: str, options: argparse.Namespace) -> None:
    """Sets 1 s of search against the solver's cold start. Times are to the dearer of the costs."""
    searches = {scenario: runs.plan(scenario, "--time-limit", 1) for scenario in scenarios}
    titles = ("cost", "bound", "seconds to that cost")
    runs.print_header(
        "case", "search: cost", "search: bound", "formulation",
        *(f"{solver}: {title}" for title in titles), "search: seconds to that cost",
    )  # fmt: skip
    formulations = options.formulation or FORMULATIONS
    matches = [(scenario, formulation) for scenario in scenarios for formulation in formulations]
    cold = ("--set", "solve.warm_start=false", "--formulation")
    with ThreadPoolExecutor(options.jobs) as pool:
        results = pool.map(lambda match: exact(match[0], solver, options, *cold, match[1]), matches)
        for (scenario, formulation), result in zip(matches, results, strict=True):
            print_duel(scenario.stem, searches[scenario], formulation, result)


def prove(scenarios: list[Path], solver: str, options: argparse.Namespace) -> None:
    """The search with its own bound, and `exact`, which starts from the search's plan."""

    def run(scenario: Path, prover: str) -> Run | None:
        if prover == solver:
            return exact(scenario, solver, options)
        return runs.plan(scenario, "--time-limit", options.time_limit, "--threads", options.threads)

    runs.print_header("case", "proof by", "cost", "bound", "gap", "seconds")
    attempts = [(scenario, prover) for scenario in scenarios for prover in ("search", solver)]
    with ThreadPoolExecutor(options.jobs) as pool:
        results = pool.map(run, *zip(*attempts, strict=True))
        for (scenario, prover), result in zip(attempts, results, strict=True):
            cells = ["too large", "", "", ""]
            if result is not None:
                cost, bound = result.cost, result.lower_bound
                cells = [money(cost), money(bound), gap(cost, bound), f"{result.seconds:.3g}"]
            runs.print_row([scenario.stem, prover, *cells])


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench-solvers", description=__doc__)
    parser.add_argument("folder", type=Path, help="scenarios, and expected.tsv if there is one")
    parser.add_argument("cases", nargs="*", help="default: those in expected.tsv, or else all")
    parser.add_argument(
        "--solver", action="append", help="highs (default), cplex or cbc; repeatable"
    )
    parser.add_argument("--formulation", action="append", help="paper or strong (default: both)")
    parser.add_argument("--prove", action="store_true", help="give both the time limit, for proof")
    parser.add_argument("--time-limit", type=float, default=120, help="for each run of a solver")
    parser.add_argument("--threads", type=int, default=1, help="for each run of a solver")
    parser.add_argument("--jobs", type=int, default=2, help="runs of a solver at a time")
    options = parser.parse_args()

    names = options.cases or sorted(runs.references(options.folder))
    scenarios = runs.scenarios(options.folder, names)
    for solver in options.solver or ["highs"]:
        (prove if options.prove else duel)(scenarios, solver, options)
        print()


if __name__ == "__main__":
    runs.run_script(main)
