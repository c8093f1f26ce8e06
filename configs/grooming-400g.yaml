# 100G circuits on 400G waves, on the links of nsfnet-line.yaml. Every price is a placeholder, and the
# demands are made up.
model: grooming
architecture: semi-transparent
network: nsfnet-line.yaml
catalog:
  wavelengths: 64
  reach_km: 3000
  mux_ratio: 4
  rates:
    - {rate: 100, port: 1.0, transponder: 4.0, muxponder: 9.0}
    - {rate: 400, port: 3.0, transponder: 8.0}
  exc: {base: 20, upgrade: 25, gbps: 3200, upgrades: [0, 1, 2, 4]}
  oxc: {max_fibers: 9}
demands:
  - {from: Seattle, to: Palo Alto, amount: 7, rate: 100}
  - {from: Seattle, to: Princeton, amount: 3, rate: 100}
  - {from: Palo Alto, to: Princeton, amount: 9, rate: 100}
  - {from: Palo Alto, to: Princeton, amount: 2, rate: 400}
  - {from: Palo Alto, to: College Park, amount: 5, rate: 100}
  - {from: Palo Alto, to: Houston, amount: 2, rate: 100}
  - {from: San Diego, to: Atlanta, amount: 1, rate: 100}
  - {from: San Diego, to: Houston, amount: 3, rate: 100}
  - {from: Boulder, to: Pittsburgh, amount: 2, rate: 100}
  - {from: Houston, to: Princeton, amount: 6, rate: 100}
  - {from: Houston, to: Atlanta, amount: 1, rate: 400}
  - {from: Champaign, to: Princeton, amount: 5, rate: 100}
  - {from: Atlanta, to: College Park, amount: 3, rate: 100}
  - {from: Ann Arbor, to: College Park, amount: 1, rate: 100}
