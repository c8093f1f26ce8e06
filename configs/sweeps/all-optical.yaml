# What going all-optical saves as traffic grows, after Birkan et al.
scenario: ../nsfnet-line.yaml
set: {solve.time_limit: 1, demands: ../nsfnet-line.yaml}
grid:
  architecture: [opaque, all-optical]
  demands.scale: [0.5, 1, 2, 4]
