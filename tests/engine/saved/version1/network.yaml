nodes:
  - {id: A, lon: 8, lat: 50}
  - {id: B, lon: 11.5, lat: 50}
  - {id: C, lon: 11.5, lat: 48}
  - {id: Zürich, lon: 8.5, lat: 47.4}
links:
  - {id: AB, from: A, to: B, km: 300, srlg: [duct], huts: [90, 200], pmd: 0.4}
  - {id: BC, from: B, to: C, km: 250.5, huts: [120]}
  - {id: CZ, from: C, to: Zürich, km: 260}
  - {id: ZA, from: Zürich, to: A, km: 320, huts: [100, 210], pmd: 2.2}
  - {id: AC, from: A, to: C, km: 400, srlg: [duct]}
