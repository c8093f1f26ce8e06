# A point's fingerprint covers its model's settings and defaults, so each model has a point.
scenario: scenario.yaml
grid: {model: [step-cost, line, grooming, ip-over-wdm, waveband]}
