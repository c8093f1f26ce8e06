# An invented regional carrier, whose services each have their own promises. Prices are in
# thousands of dollars, and are placeholders.
catalog: {wavelengths: 40, transponder: 6, protection_switch: 2, oxc_base: 30, oxc_upgrade: 8}
groups: {bank: node}
network:
  nodes: [Harbor, Mill, Summit, Ford, Orchard, Quarry, Lake]
  links:
    - {id: F1, from: Harbor, to: Mill, km: 84, srlg: [harbor bridge]}
    - {id: F2, from: Harbor, to: Ford, km: 121, srlg: [harbor bridge]}
    - {id: F3, from: Harbor, to: Lake, km: 176, fiber_price: 45, max_fibers: 1}
    - {id: F4, from: Mill, to: Summit, km: 97}
    - {id: F5, from: Mill, to: Ford, km: 66, max_fibers: 1}
    - {id: F6, from: Summit, to: Quarry, km: 143}
    - {id: F7, from: Ford, to: Orchard, km: 108}
    - {id: F8, from: Ford, to: Summit, km: 118, setup_price: 260}  # Not built yet.
    - {id: F9, from: Orchard, to: Quarry, km: 92, fiber_price: 25}
    - {id: F10, from: Orchard, to: Lake, km: 131}
demands:
  - {id: S1, from: Harbor, to: Quarry, amount: 6, protection: srlg, tags: {Customer: Cloud}}
  - {id: S2, from: Harbor, to: Summit, amount: 2, max_ms: 1, tags: {Customer: Exchange}}
  - {id: S3, from: Mill, to: Orchard, amount: 3, diverse: bank, tags: {Customer: Bank}}
  - {id: S4, from: Mill, to: Orchard, amount: 3, diverse: bank, tags: {Customer: Bank}}
  - {id: S5, from: Lake, to: Summit, amount: 12, split: false, avoid_nodes: [Harbor]}
  - {id: S6, from: Harbor, to: Orchard, amount: 24, protection: link, max_km: 450}
  - {id: S7, from: Mill, to: Lake, amount: 4, through: [Ford], max_hops: 3}
