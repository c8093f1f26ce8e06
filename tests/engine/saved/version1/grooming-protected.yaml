model: grooming
architecture: transparent
network: network.yaml
protection: link
demands: [{from: A, to: C, amount: 5, rate: 10}]
solve: {iterations: 2000, threads: 1}
