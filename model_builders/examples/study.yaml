# The 144 buildings of Meral and İnel (2016), Pamukkale Univ. Müh. Bilim. Derg. 22(6), 468-477.
# The paper gives the floor areas, 130, 150 and 254 m², but not the spans: these plans are invented.
# To try a few: mevcut study study.yaml --out out --limit 6
format: 1
name: Low and mid-rise frames of 1975 and 1998
codes: [dbybhy2007]
methods: [pushover]

archetype:                      # what all share
  site: {dbybhy2007: {zone: 1, soil: Z3}}

grid:                           # every combination: 3 plans, 4 of code and concrete, 2 of ties, 2 × 3 groups
  plan:                         # spans in m
    - {name: 2 storeys, storeys: 2, bays_x: [3, 3.5, 3.5, 3], bays_y: [3.5, 3, 3.5]}
    - {name: 4 storeys, storeys: 4, bays_x: [3.5, 4, 4, 3.5], bays_y: [3.5, 3, 3.5]}
    # The paper's tallest has its overhang along y, so here its plan is turned.
    - {name: 7 storeys, storeys: 7, bays_x: [3.5, 3, 3, 3.5], bays_y: [4, 4, 3.5, 4, 4]}
  design:                       # the poorer concrete is found in the frame that was designed for the better
    - {name: 1975 C10, year: 1975, design_fc: 16, fc: 10}
    - {name: 1975 C16, year: 1975, design_fc: 16, fc: 16}
    - {name: 1998 C16, year: 1998, design_fc: 25, fc: 16}
    - {name: 1998 C25, year: 1998, design_fc: 25, fc: 25}
  ties: [code, poor]
  infills: [false, true]
  form:
    - {name: regular}
    - {name: soft storey, soft_storey: true}
    - {name: overhang, overhang: x}
