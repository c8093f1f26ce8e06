network:
  nodes: [A, B]
  links: [{id: L1, from: A, to: B, km: 100}]
demands: [{from: A, to: B, amount: 10}]
solve: {iterations: 200}
