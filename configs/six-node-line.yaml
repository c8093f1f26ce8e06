# The worked example of Birkan, Kennington, Olinick, Ortynski and Spiride (2005), section 3.4, with the
# demands and routes of its Table 3. Lengths, huts and pmd are not the paper's own: they are made to fit
# its published totals.
model: line
architecture: all-optical
network:
  nodes: [N1, N2, N3, N4, N5, N6]
  links:
    - {id: L12, from: N1, to: N2, km: 480, huts: [55, 120, 240, 300, 360], pmd: 0.4}
    - {id: L13, from: N1, to: N3, km: 370, huts: [125, 190, 245], pmd: 0.5}
    - {id: L24, from: N2, to: N4, km: 470, huts: [60, 115, 235, 350], pmd: 0.3}
    - {id: L34, from: N3, to: N4, km: 500, huts: [70, 125, 250, 375, 430], pmd: 1.25}
    - {id: L35, from: N3, to: N5, km: 250, huts: [60, 130], pmd: 1.1}
    - {id: L46, from: N4, to: N6, km: 260, huts: [135], pmd: 1.3}
    - {id: L56, from: N5, to: N6, km: 380, huts: [125, 190, 255], pmd: 1.3}
demands:
  - {from: N1, to: N3, amount: 82, path: [L13]}
  - {from: N2, to: N3, amount: 75, path: [L12, L13]}
  - {from: N2, to: N3, amount: 18, path: [L24, L34]}
  - {from: N2, to: N4, amount: 101, path: [L24]}
  - {from: N4, to: N5, amount: 62, path: [L34, L35]}
  - {from: N4, to: N5, amount: 80, path: [L46, L56]}
