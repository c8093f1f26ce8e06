model: line
architecture: all-optical
network: network.yaml
existing: line.json
demands: [{from: A, to: Zürich, amount: 60, path: [ZA]}, {from: B, to: Zürich, amount: 30}]
solve: {iterations: 2000, threads: 1}
