model: waveband
architecture: heterogeneous
network: network.yaml
protection: link
demands: [{from: A, to: C, amount: 170}, {from: B, to: Zürich, amount: 55}]
solve: {iterations: 2000, threads: 1}
