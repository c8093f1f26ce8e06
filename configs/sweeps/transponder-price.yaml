# Whether dearer 100G transponders change a core's opacity, after Menne et al. (2012).
scenario: ../ip-over-wdm.yaml
set: {solve.time_limit: 1}
grid:
  catalog.circuits.1.transponder: {from: 2, to: 32, factor: 2}
seeds: 2
