# How k-GLA's plans depend on its candidates and on the load penalty, after Duelli et al. (2008).
scenario: ../cost239.yaml
set: {solve.algorithm: k-gla}
grid:
  protection: [none, link]
  solve.k: [1, 2, 4, 8]
  solve.penalty: [0, 5, 20, 80]
