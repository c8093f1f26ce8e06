# Risk groups, a pinned path and a pinned pair.
model: step-cost
network: network.yaml
protection: srlg
catalog: {wavelengths: 20, fiber: 12.5, fiber_per_km: 0.125}
demands:
  - {from: A, to: B, amount: 7, path: [AB]}
  - {from: A, to: C, amount: 3, path: [AC], backup: [ZA, CZ]}
  - {from: B, to: Zürich, amount: 12}
solve: {iterations: 2000, seed: 3, threads: 1}
