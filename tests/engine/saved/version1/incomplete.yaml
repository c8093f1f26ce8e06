# One demand exceeds the fibers, and the other has no path.
network:
  nodes: [A, B, "007"]
  links: [{id: L1, from: A, to: B}]
catalog: {wavelengths: 10, max_fibers: 1}
demands: [{from: A, to: B, amount: 12}, {from: A, to: "007"}]
solve: {iterations: 2000, threads: 1}
