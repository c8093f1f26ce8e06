# An IP core on regional.yaml. Its six PoPs are the nodes at which demands end.
model: ip-over-wdm
architecture: optimized
circuits: [100]
network: regional.yaml
