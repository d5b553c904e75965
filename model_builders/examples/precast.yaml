# A two-bay precast factory hall of the kind built in the 1990s. Invented, not surveyed.
# Plan and heights in m. Sections and bars in mm. Strengths in MPa. Loads in kN, kN/m, kN/m².
format: 1
name: Precast factory hall
system: precast
roof: flexible                  # sandwich panels on purlins; rigid needs a topping or bracing
use: industrial
knowledge: comprehensive

site:
  tbdy2018:
    soil: ZC
    fault_distance: 25          # km
    DD-2: {Ss: 0.820, S1: 0.225}
  dbybhy2007: {zone: 2, soil: Z2}

materials:
  concrete: {cores: [33.5, 29.8, 35.1, 31.0, 32.4], specified: 30}    # specified: on the drawings
  steel: {grade: S420}

grid:
  x: {A: 0, B: 18, C: 36}
  y: {1: 0, 2: 7.5, 3: 15, 4: 22.5, 5: 30, 6: 37.5, 7: 45}

sections:
  S1:
    kind: column
    bx: 450
    by: 450
    cover: 25
    bars: {diameter: 20, along_x: 3, along_y: 3}
    ties: {diameter: 8, spacing: 100, middle_spacing: 200, legs_x: 3, legs_y: 3, hook: 135}
  S2:
    kind: column
    bx: 500
    by: 500
    cover: 25
    bars: {diameter: 22, along_x: 3, along_y: 3}
    ties: {diameter: 8, spacing: 100, middle_spacing: 200, legs_x: 3, legs_y: 3, hook: 135}
  Girder:                       # prestressed and tapered; its bars are not needed
    kind: precast-beam
    h: 1100                     # mean depth
    b: 160                      # mean area over that depth
    connection: {along: 110, across: 110, overturning: 16, welded: false}   # kN, kN, kNm at each end
  Gutter:
    kind: precast-beam
    h: 400
    b: 250
    connection: {along: 110, across: 60, overturning: 12, welded: false}

storeys:
  - name: Hall
    height: 7.0                 # from the top of the sockets to the beams' seats
    columns:
      - {at: all, section: S1}
      - {at: B1:B7, section: S2}
    beams:
      - {along: all, section: Girder}
      - {along: [A1:A7, C1:C7], section: Gutter, wall_load: 1.5}    # with the upper half of the cladding
      - {along: B1:B7, section: Gutter}
    slabs: [{over: all, dead: 0.55, snow: 0.75}]                    # no thickness: purlins and panels
