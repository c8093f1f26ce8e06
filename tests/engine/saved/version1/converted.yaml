protection: link
catalog: {wavelengths: 80}
solve: {iterations: 2000, threads: 1}
network:
  nodes:
    - A
    - B
    - C
  links:
    - {id: L1, from: A, to: B, km: 100, srlg: [duct]}
    - {id: L2, from: B, to: C, km: 150.5}
    - {id: L3, from: C, to: A, km: 200, srlg: [duct]}
demands:
  - {from: A, to: B, amount: 4}
  - {from: A, to: C, amount: 2}
