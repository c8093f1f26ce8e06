# A made-up regional network, shared by the examples of grooming, wavebands and IP over WDM. Lengths
# are great-circle distances.
network:
  nodes:
    - {id: Rennes, lon: -1.68, lat: 48.11}
    - {id: Nantes, lon: -1.55, lat: 47.22}
    - {id: Le Mans, lon: 0.20, lat: 48.01}
    - {id: Paris, lon: 2.35, lat: 48.86}
    - {id: Tours, lon: 0.68, lat: 47.39}
    - {id: Dijon, lon: 5.04, lat: 47.32}
    - {id: Lyon, lon: 4.84, lat: 45.76}
    - {id: Clermont, lon: 3.09, lat: 45.78}
    - {id: Bordeaux, lon: -0.58, lat: 44.84}
  links:
    - {id: RNS-NTE, from: Rennes, to: Nantes}
    - {id: RNS-LME, from: Rennes, to: Le Mans}
    - {id: NTE-TUF, from: Nantes, to: Tours}
    - {id: NTE-BOD, from: Nantes, to: Bordeaux}
    - {id: LME-PAR, from: Le Mans, to: Paris}
    - {id: LME-TUF, from: Le Mans, to: Tours}
    - {id: PAR-TUF, from: Paris, to: Tours}
    - {id: PAR-DIJ, from: Paris, to: Dijon}
    - {id: TUF-CFE, from: Tours, to: Clermont}
    - {id: TUF-BOD, from: Tours, to: Bordeaux}
    - {id: DIJ-LYS, from: Dijon, to: Lyon}
    - {id: LYS-CFE, from: Lyon, to: Clermont}
    - {id: CFE-BOD, from: Clermont, to: Bordeaux}
demands:   # Gbit/s
  - {from: Paris, to: Lyon, amount: 265}
  - {from: Paris, to: Bordeaux, amount: 142}
  - {from: Paris, to: Nantes, amount: 118}
  - {from: Paris, to: Rennes, amount: 87}
  - {from: Paris, to: Dijon, amount: 43}
  - {from: Lyon, to: Bordeaux, amount: 56}
  - {from: Lyon, to: Nantes, amount: 34}
  - {from: Lyon, to: Rennes, amount: 22}
  - {from: Lyon, to: Dijon, amount: 47}
  - {from: Bordeaux, to: Nantes, amount: 51}
  - {from: Bordeaux, to: Rennes, amount: 13}
  - {from: Bordeaux, to: Dijon, amount: 6}
  - {from: Nantes, to: Rennes, amount: 72}
  - {from: Nantes, to: Dijon, amount: 8}
  - {from: Rennes, to: Dijon, amount: 4}
