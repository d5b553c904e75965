# A steel office block: moment frames along X, and braced bays along Y. Invented, not surveyed.
# Plan and heights in m. Sections in mm. Strengths in MPa. Loads in kN, kN/m, kN/m².
format: 1
name: Three-storey steel office block
system: steel
use: office
knowledge: comprehensive
connections_verified: true      # their strength is checked outside mevcut; without this the verdict is indicative

site:
  tbdy2018:
    soil: ZC
    fault_distance: 20          # km
    DD-2: {Ss: 1.05, S1: 0.29}

grid:
  x: {A: 0, B: 6, C: 12, D: 18}
  y: {1: 0, 2: 5, 3: 10}

sections:                       # each with its grade, or with fy from tests
  C1: {kind: steel, profile: HEB340, grade: S275}     # h is parallel to X, unless the column has a rotation
  B1: {kind: steel, profile: IPE360, grade: S275}
  B2: {kind: steel, profile: IPE300, grade: S275}
  B3: {kind: steel, shape: I, h: 300, b: 200, tw: 8, tf: 14, grade: S275}
  D1: {kind: steel, profile: CHS114.3x5, grade: S235}
  D2: {kind: steel, profile: SHS80x5, grade: S235}

storeys:
  - name: Ground
    height: 3.6
    diaphragm: rigid            # the floor on top of this storey; a sheeted roof with no bracing is flexible
    columns: [{at: all, section: C1, doubler: 15}]    # a plate on the web of the panel zone
    beams:                      # unbraced_length: between the lateral supports of the flanges
      - {along: all, section: B2, pinned: both, unbraced_length: 0}       # the slab holds the top flange
      - {along: [A1:D1, A2:D2, A3:D3], section: B1, connection: welded, unbraced_length: 2.0}
      - {along: [A1:A3, D1:D3], section: B3, pinned: both, unbraced_length: 2.5, wall_load: 3.0}
    braces: [{along: [A1:A3, D1:D3], section: D1, pattern: x, length_factor: 0.5}]    # joined where they cross
    slabs: [{over: all, thickness: 110, dead: 1.5, live: 2.0}]   # the mean thickness of the concrete on the deck
  - {name: First, like: Ground, height: 3.3}
  - name: Second
    like: First
    braces: [{along: [A1:A3, D1:D3], section: D2, pattern: x, length_factor: 0.5}]
    slabs: [{over: all, thickness: 110, dead: 1.0, live: 1.5, snow: 0.75}]
