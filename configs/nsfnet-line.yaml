# A long-haul line design on the topology of the 14-node NSFNET T1 backbone. Lengths are great-circle
# distances between the cities. The demands, huts and PMD values are made up for this example.
model: line
architecture: all-optical
network:
  nodes:
    - {id: Seattle, lon: -122.3, lat: 47.6}
    - {id: Palo Alto, lon: -122.1, lat: 37.4}
    - {id: San Diego, lon: -117.2, lat: 32.7}
    - {id: Salt Lake City, lon: -111.9, lat: 40.8}
    - {id: Boulder, lon: -105.3, lat: 40.0}
    - {id: Houston, lon: -95.4, lat: 29.8}
    - {id: Lincoln, lon: -96.7, lat: 40.8}
    - {id: Champaign, lon: -88.2, lat: 40.1}
    - {id: Pittsburgh, lon: -80.0, lat: 40.4}
    - {id: Atlanta, lon: -84.4, lat: 33.7}
    - {id: Ann Arbor, lon: -83.7, lat: 42.3}
    - {id: Ithaca, lon: -76.5, lat: 42.4}
    - {id: Princeton, lon: -74.7, lat: 40.4}
    - {id: College Park, lon: -76.9, lat: 39.0}
  links:                  # A link without `huts` gets them every `hut_spacing` km at most.
    - {id: SEA-PAO, from: Seattle, to: Palo Alto}
    - {id: SEA-SAN, from: Seattle, to: San Diego}
    - {id: SEA-CMI, from: Seattle, to: Champaign, pmd: 0.2}
    - {id: PAO-SAN, from: Palo Alto, to: San Diego, huts: [60, 105, 190, 235, 310, 395, 440, 530, 575, 640]}
    - {id: PAO-SLC, from: Palo Alto, to: Salt Lake City, pmd: 0.9}
    - {id: SAN-HOU, from: San Diego, to: Houston}
    - {id: SLC-BLD, from: Salt Lake City, to: Boulder, huts: [85, 140, 255, 330, 410, 500]}
    - {id: SLC-ARB, from: Salt Lake City, to: Ann Arbor, pmd: 0.2}
    - {id: BLD-HOU, from: Boulder, to: Houston, pmd: 1.1}
    - {id: BLD-LNK, from: Boulder, to: Lincoln}
    - {id: HOU-ATL, from: Houston, to: Atlanta}
    - {id: HOU-CGS, from: Houston, to: College Park}
    - {id: LNK-CMI, from: Lincoln, to: Champaign}
    - {id: CMI-PIT, from: Champaign, to: Pittsburgh, pmd: 1.2}
    - {id: PIT-ATL, from: Pittsburgh, to: Atlanta}
    - {id: PIT-ITH, from: Pittsburgh, to: Ithaca}
    - {id: PIT-PCT, from: Pittsburgh, to: Princeton}
    - {id: ARB-ITH, from: Ann Arbor, to: Ithaca}
    - {id: ARB-PCT, from: Ann Arbor, to: Princeton}
    - {id: ITH-CGS, from: Ithaca, to: College Park}
    - {id: PCT-CGS, from: Princeton, to: College Park, huts: [70, 125, 180]}
catalog: {hut_spacing: 50}
demands:
  - {from: Seattle, to: Palo Alto, amount: 45}
  - {from: Seattle, to: Princeton, amount: 30}
  - {from: Seattle, to: Houston, amount: 14}
  - {from: Palo Alto, to: Princeton, amount: 72}
  - {from: Palo Alto, to: College Park, amount: 55}
  - {from: Palo Alto, to: Champaign, amount: 38}
  - {from: Palo Alto, to: Houston, amount: 26}
  - {from: San Diego, to: Atlanta, amount: 22}
  - {from: San Diego, to: Boulder, amount: 12}
  - {from: Salt Lake City, to: Lincoln, amount: 10}
  - {from: Boulder, to: Pittsburgh, amount: 24}
  - {from: Boulder, to: College Park, amount: 18}
  - {from: Houston, to: Princeton, amount: 48}
  - {from: Houston, to: Champaign, amount: 21}
  - {from: Champaign, to: Princeton, amount: 64}
  - {from: Champaign, to: Ann Arbor, amount: 16}
  - {from: Atlanta, to: College Park, amount: 42}
  - {from: Atlanta, to: Ithaca, amount: 11}
  - {from: Ann Arbor, to: College Park, amount: 27}
  - {from: Pittsburgh, to: College Park, amount: 33, opaque: true}   # changes often, so it is converted at every node
