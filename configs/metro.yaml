# An invented metro ring with two chords, protected against the loss of a whole duct.
protection: srlg
catalog:
  wavelengths: 40
  max_fibers: 2
  fiber_per_km: 2.5
network:
  nodes: [Centre, Harbour, Airport, Campus, Hills, Works]
  links:
    # Two cables leave Centre under the same bridge, so neither can back up the other.
    - {id: centre-harbour,  from: Centre,  to: Harbour, km: 8,  srlg: [river-bridge]}
    - {id: centre-airport,  from: Centre,  to: Airport, km: 21, srlg: [river-bridge]}
    - {id: harbour-airport, from: Harbour, to: Airport, km: 17}
    - {id: airport-campus,  from: Airport, to: Campus,  km: 26}
    - {id: campus-hills,    from: Campus,  to: Hills,   km: 14, srlg: [railway]}
    - {id: campus-centre,   from: Campus,  to: Centre,  km: 12, srlg: [railway]}
    - {id: hills-works,     from: Hills,   to: Works,   km: 19}
    - {id: works-centre,    from: Works,   to: Centre,  km: 9}
demands:
  # Pinned: this one must take the direct cable. Its backup is left to the planner.
  - {from: Centre, to: Airport, amount: 6, path: [centre-airport]}
  # Both paths pinned.
  - from: Centre
    to: Works
    amount: 4
    path: [works-centre]
    backup: [centre-airport, airport-campus, campus-hills, hills-works]
  - {from: Centre, to: Harbour, amount: 8}
  - {from: Centre, to: Campus, amount: 10}
  - {from: Harbour, to: Hills, amount: 2}
