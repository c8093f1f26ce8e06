# The four waveband architectures as the load grows, after Secci et al.
scenario: ../waveband.yaml
set: {solve.time_limit: 0.5}
grid:
  architecture: [oxc, end-to-end, subpath, heterogeneous]
  demands.total: [500, 1000, 2000, 4000]
