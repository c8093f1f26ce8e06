# The PMD of link ZA forces regenerators at a hut.
model: line
architecture: all-optical
network: network.yaml
protection: node
demands:
  - {from: A, to: Zürich, amount: 10, path: [ZA]}
  - {from: B, to: Zürich, amount: 25}
  - {from: A, to: C, amount: 4, opaque: true}
solve: {iterations: 2000, threads: 1}
