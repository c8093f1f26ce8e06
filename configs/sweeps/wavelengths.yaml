# What wider fibers save on COST239, by Greedy and by the search.
scenario: ../cost239.yaml
set: {solve.time_limit: 0.5, catalog.max_fibers: null}
grid:
  solve.algorithm: [greedy, search]
  catalog.wavelengths: {from: 10, to: 80, factor: 2}
seeds: 2
slurm: {time: "00:05:00"}
