model: grooming
architecture: opaque
network: network.yaml
demands: [{from: A, to: B, amount: 5, rate: 2.5}, {from: B, to: Zürich, amount: 6, rate: 10}]
solve: {iterations: 2000, threads: 1}
