# Wavebands on regional.yaml, with the 1+1 protection that all runs of Secci et al. have.
model: waveband
architecture: heterogeneous
protection: link
network: regional.yaml
