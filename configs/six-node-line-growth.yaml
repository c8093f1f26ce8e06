# The changed demands of the same paper's Table 9. To price the upgrade, add --set existing=PLAN, where
# PLAN is an opaque plan of six-node-line.yaml.
model: line
architecture: opaque
network: six-node-line.yaml
demands:
  - {from: N1, to: N2, amount: 100, path: [L12]}
  - {from: N1, to: N3, amount: 82, path: [L13]}
  - {from: N2, to: N3, amount: 28, path: [L12, L13]}
  - {from: N2, to: N3, amount: 65, path: [L24, L34]}
  - {from: N4, to: N5, amount: 83, path: [L34, L35]}
  - {from: N4, to: N5, amount: 80, path: [L46, L56]}
