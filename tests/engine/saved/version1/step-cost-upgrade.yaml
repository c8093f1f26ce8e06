model: step-cost
network: network.yaml
protection: link
existing: step-cost.json
catalog: {wavelengths: 20, fiber: 12.5, fiber_per_km: 0.125}
demands: [{from: A, to: B, amount: 20}, {from: B, to: Zürich, amount: 15}]
solve: {iterations: 2000, threads: 1}
