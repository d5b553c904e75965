# A two-storey brick house with concrete floors, of the kind built in Anatolian towns in the 1970s. Invented, not surveyed.
# Plan, heights and openings in m. Sections in mm. Strengths in MPa. Loads in kN, kN/m², kN/m³.
format: 1
name: Two-storey brick house
system: masonry
use: residential
knowledge: comprehensive

site:
  tbdy2018:
    soil: ZC
    DD-2: {Ss: 0.35, S1: 0.11}
  dbybhy2007: {zone: 2, soil: Z2}

grid:
  x: {A: 0, B: 4.2, C: 6.8, D: 11}
  y: {1: 0, 2: 4.4, 3: 8.4}

sections:
  outer:
    kind: masonry
    thickness: 290                # without plaster
    unit: solid-brick
    fb: 10                        # of the bricks
    mortar: 5
    specimens: [3.9, 4.4, 4.0]    # pieces of wall, tested in compression
    unit_weight: 18
    plaster: 0.8                  # both faces
    bond_beam: 300                # its depth, slab included
  inner: {kind: masonry, thickness: 240, unit: solid-brick, fb: 10, mortar: 5, specimens: [3.9, 4.4, 4.0],
          unit_weight: 18, plaster: 0.8, bond_beam: 300}

storeys:
  - name: Ground
    height: 2.9
    diaphragm: rigid              # the floor on top of this storey
    walls:
      - {along: all, section: inner}
      - {along: [A1:D1, A3:D3, A1:A3, D1:D3], section: outer}
      - {along: B2:C2, section: none}
    openings:                     # in the middle of each grid segment, unless a distance is given
      - {along: [A1:B1, C1:D1], width: 1.5, height: 1.4}
      - {along: B1:C1, width: 1.1, height: 2.2}
      - {along: [A3:B3, C3:D3], width: 1.2, height: 1.4}
      - {along: [A1:A2, D2:D3], width: 1.2, height: 1.4}
      - {along: [B1:B2, C1:C2], distance: 2.9, width: 0.9, height: 2.1}
      - {along: [B2:B3, C2:C3], distance: 0.6, width: 0.9, height: 2.1}
    slabs:
      - {over: all, thickness: 120, dead: 1.5, live: 2}
      - {outline: [[4.2, 6], [6.8, 6], C3, B3], opening: true}    # the stairs
    loads:
      - {at: [[4.2, 7.2], [6.8, 7.2]], dead: 16, live: 11}        # their weight

  - name: First
    like: Ground
    openings:
      - {along: [A1:B1, C1:D1], width: 1.5, height: 1.4}
      - {along: [B1:C1, A3:D3, A1:A2, D2:D3], width: 1.2, height: 1.4}
      - {along: [B1:B2, C1:C2], distance: 2.9, width: 0.9, height: 2.1}
      - {along: [B2:B3, C2:C3], distance: 0.6, width: 0.9, height: 2.1}
    slabs:
      - {over: all, thickness: 120, dead: 1.2, snow: 0.75}        # with a tiled timber roof on it
    loads: []
