# The traffic of regional.yaml, as circuits of 10 Gbit/s. Most of the default prices are placeholders.
model: grooming
architecture: semi-transparent
network: regional.yaml
demands: {unit: 10}
