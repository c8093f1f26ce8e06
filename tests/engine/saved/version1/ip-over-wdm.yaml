model: ip-over-wdm
architecture: optimized
circuits: [10, 100]
network: network.yaml
demands:
  - {from: A, to: B, amount: 194}
  - {from: B, to: Zürich, amount: 3}
  - {from: A, to: Zürich, amount: 25}
solve: {iterations: 2000, threads: 1}
