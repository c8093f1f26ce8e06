# The reach makes the circuits from B to Zürich change lightpaths.
model: grooming
architecture: semi-transparent
network: network.yaml
catalog: {reach_km: 450}
demands:
  - {from: A, to: B, amount: 5, rate: 2.5}
  - {from: B, to: Zürich, amount: 6, rate: 10}
  - {from: A, to: C, amount: 1, rate: 40}
solve: {iterations: 2000, threads: 1}
