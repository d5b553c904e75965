# A 1988 Istanbul apartment with shops at street level. Invented, but written as a survey (rölöve) gives it.
# Plan and heights in m. Sections and bars in mm. Strengths in MPa. Loads in kN, kN/m, kN/m².
format: 1
name: Surveyed apartment, 1988
use: konut
knowledge: kapsamlı
year: 1988

site:
  tbdy2018: {soil: ZD, fault_distance: 13, DD-2: {Ss: 1.102, S1: 0.301}}
  dbybhy2007: {zone: 1, soil: Z3}

materials:
  concrete: {cores: [9.8, 11.2, 8.4, 12.6, 10.1, 9.3, 13.0, 10.7, 8.9, 11.8, 9.6, 10.4, 12.1, 10.9, 9.9]}
  steel: {grade: BÇ I}
realisation: {columns: 0.9, beams: 0.9}

grid:
  x: {A: 0, B: 3.85, C: 6.45, D: 9.05, E: 12.9}
  y: {1: 0, 2: 4.2, 3: 7.45, 4: 10.6, 5: 14.85}

sections:
  S25x60: {kind: kolon, bx: 250, by: 600, cover: 20, bars: 8Ø16, ties: &ties Ø8/25, lap: 640, hooked: evet}
  S60x25: {kind: kolon, bx: 600, by: 250, cover: 20, bars: 8Ø16, ties: *ties, lap: 640, hooked: evet}
  S30x70: {kind: kolon, bx: 300, by: 700, cover: 20, bars: {diameter: 18, inner_diameter: 16, along_x: 2, along_y: 5}, ties: Ø8/15/25, lap: 640, hooked: evet}
  S70x30: {kind: kolon, bx: 700, by: 300, cover: 20, bars: {diameter: 18, inner_diameter: 16, along_x: 5, along_y: 2}, ties: Ø8/15/25, lap: 640, hooked: evet}
  S25x50: {kind: kolon, bx: 250, by: 500, cover: 20, bars: 6Ø16, ties: *ties, lap: 640, hooked: evet}
  S50x25: {kind: kolon, bx: 500, by: 250, cover: 20, bars: 6Ø16, ties: *ties, lap: 640, hooked: evet}
  S25x40: {kind: kolon, bx: 250, by: 400, cover: 20, bars: 6Ø14, ties: *ties, lap: 560, hooked: evet}
  S40x25: {kind: kolon, bx: 400, by: 250, cover: 20, bars: 6Ø14, ties: *ties, lap: 560, hooked: evet}
  S25x100: {kind: kolon, bx: 250, by: 1000, cover: 20, bars: bilinmiyor, ties: bilinmiyor}
  SL: {kind: kolon, shape: L, bx: 600, by: 600, thickness: 250, cover: 20, bars: 12Ø16, ties: *ties, lap: 640, hooked: evet}
  D40: {kind: kolon, diameter: 400, cover: 20, bars: 8Ø16, ties: Ø8/20}
  P20: {kind: perde, thickness: 200, cover: 20, web: {vertical: Ø10/25, horizontal: Ø8/25}}
  PB: {kind: perde, thickness: 250, cover: 25, web: bilinmiyor}
  # Hanger bars (montaj), straight bars (düz), bent-up bars (pilye) and extra bars over the supports (ek).
  K20x50: {kind: kiriş, b: 200, h: 500, cover: 20, top: 2Ø12, bottom: 2Ø14, bent: 2Ø14, extra_top: 1Ø14, ties: *ties, anchorage: 250, hooked: evet}
  K20x60: {kind: kiriş, b: 200, h: 600, cover: 20, top: 2Ø12, bottom: 2Ø16, bent: 2Ø16, extra_top: 2Ø16, ties: *ties, anchorage: 250, hooked: evet}
  KK: {kind: kiriş, b: 200, h: 500, cover: 20, top: 2Ø12+4Ø16, bottom: 2Ø12, ties: Ø8/20}
  K20x40: {kind: kiriş, b: 200, h: 400, cover: 20, top: bilinmiyor, bottom: bilinmiyor, ties: bilinmiyor}
  D19: {kind: infill, thickness: 190, masonry: hollow-brick}
  D13: {kind: infill, thickness: 135, masonry: hollow-brick}

storeys:
  - name: Bodrum                # half buried: concrete walls on three sides, with band windows over them
    height: 2.6
    columns:
      - {at: A1, section: SL, name: S1}
      - {at: B1, section: S60x25, name: S2}
      - {at: [6.45, 0.075], section: D40, name: S3}
      - {at: D1, section: S60x25, name: S4}
      - {at: E1, section: S25x60, name: S5, offset: [0, 0.175]}
      - {at: A2, section: S25x60, name: S6}
      - {at: B2, section: S70x30, name: S7}
      - {at: D2, section: S70x30, name: S8, offset: [0.2, 0]}
      - {at: [12.9, 4.65], section: S25x100, name: S9}
      - {at: A3, section: S25x60, name: S10}
      - {at: [3.85, 7.1], section: S30x70, name: S11}
      - {at: D3, section: S30x70, name: S12}
      - {at: E3, section: S25x50, name: S13}
      - {at: A4, section: S25x60, name: S14}
      - {at: B4, section: S70x30, name: S15}
      - {at: C4, section: S25x50, name: S16}
      - {at: D4, section: S25x60, name: S17}
      - {at: [12.9, 11.0], section: S25x60, name: S18}
      - {at: A5, section: S60x25, name: S19, offset: [0.175, 0]}
      - {at: C5, section: S50x25, name: S20}
      - {at: D5, section: S50x25, name: S21}
      - {at: E5, section: S60x25, name: S22, offset: [-0.175, 0]}
    walls:
      - &P1 {from: [5.6, 5.75], to: [7.3, 5.75], section: P20, name: P1}      # the lift shaft
      - &P2 {from: [5.6, 5.75], to: [5.6, 7.45], section: P20, name: P2}
      - &P3 {from: [7.3, 5.75], to: [7.3, 7.45], section: P20, name: P3}
      - {along: [A1:A5, A5:E5, E1:E5], section: PB, height: 1.4}
    beams:
      - {along: [A1:E1, A5:E5, A1:A5, E1:E5], section: K20x50, wall_load: 2}
      - {along: [A2:E2, A3:E3, A4:E4, B1:B5, D1:D5, C4:C5], section: K20x50, wall_load: 4}
      - {from: C1, to: C2, section: K20x50}
      - {along: C5:D5, section: K20x40, level: 1.4, name: Sahanlık}           # the half landing
    slabs:
      - {over: all, thickness: 120, dead: 1.5, live: 5, use: dükkan}
      - &shaft {outline: [[5.7, 5.85], [7.2, 5.85], [7.2, 7.35], [5.7, 7.35]], opening: true}
    stairs: [{over: C4:D5, span: y, thickness: 140, dead: 1.2, live: 3.5}]

  - name: Zemin                 # shops, open to the street
    like: Bodrum
    height: 4.0
    walls: [*P1, *P2, *P3]
    beams:
      - {along: [A5:E5, A1:A5, E1:E5], section: K20x60, wall_load: 7}
      - {along: [A1:E1], section: K20x60}
      - {along: [A2:E2, A3:E3, A4:E4, B1:B5, D1:D5, C4:C5], section: K20x50, wall_load: 4.5}
      - {from: C1, to: C2, section: K20x50, wall_load: 4.5}
      - {from: [0, 9.0], to: [3.85, 9.0], section: K20x40, wall_load: 4.5}
      - {from: A1, to: [0, -1.5], section: KK, wall_load: 7}                  # the overhang (çıkma)
      - {from: B1, to: [3.85, -1.5], section: KK}
      - {from: D1, to: [9.05, -1.5], section: KK}
      - {from: E1, to: [12.9, -1.5], section: KK, wall_load: 7}
      - {from: [0, -1.5], to: [12.9, -1.5], section: K20x40, wall_load: 6}
      - {along: C5:D5, section: K20x40, level: 2.0, name: Sahanlık}
    slabs:
      - {over: all, thickness: 120, dead: 1.5, live: 2}
      - {over: A1:E2, thickness: 70, span: y, ribs: {width: 100, spacing: 500, depth: 270, filler: 6}, dead: 1.5, live: 2}
      - {outline: [[0, 0], [0, -1.5], [12.9, -1.5], [12.9, 0]], thickness: 120, dead: 1.5, live: 2}
      - {outline: [[0, 14.85], [3.85, 14.85], [3.85, 16.15], [0, 16.15]], thickness: 150, dead: 1.5, live: 5}
      - {outline: [[9.05, 14.85], [12.9, 14.85], [12.9, 16.15], [9.05, 16.15]], thickness: 150, dead: 1.5, live: 5}
      - *shaft
    infills:
      - {along: [A1:A5, E1:E5], section: D19}
      - {along: D5:E5, section: D19, height: 2.4}                             # under the shop's band window
    loads:
      - {at: [[1.9, 16.15], [11, 16.15]], dead: 9}                            # balcony parapets

  - name: 1. Kat
    like: Zemin
    height: 2.8
    keeps: infills
    infills:
      - {along: [B2:B3, D2:D3], section: D13}
      - {along: [A2:A3, A4:A5], section: D19, window: {width: 1.4, height: 1.3, sill: 0.9}}
      - {along: D5:E5, section: D19, window: {width: 1.2, height: 1.3, sill: 0.9, distance: 0.4}, door: {width: 0.8, height: 2.2, distance: 1.6}}
    changes:
      - {members: Sahanlık, level: 1.4}

  - name: 2. Kat
    like: 1. Kat
    changes:                    # the columns get smaller, and keep their outer faces
      - {members: S1, section: S25x50, offset: [0, 0.125]}
      - {members: S5, section: S25x50, offset: [0, 0.125]}
      - {members: [S2, S4], section: S50x25}
      - {members: S3, section: S40x25, at: C1}
      - {members: [S6, S10, S14, S17], section: S25x50}
      - {members: [S7, S15], section: S60x25}
      - {members: S8, section: S60x25, offset: [0.15, 0]}
      - {members: S9, section: S25x60, at: [12.9, 4.45]}
      - {members: S11, section: S25x60, at: [3.85, 7.15]}
      - {members: S12, section: S25x60}
      - {members: [S13, S16], section: S25x40}
      - {members: S18, section: S25x50, at: [12.9, 10.95]}
      - {members: S19, section: S50x25, offset: [0.125, 0]}
      - {members: [S20, S21], section: S40x25}
      - {members: S22, section: S50x25, offset: [-0.125, 0]}

  - {name: 3. Kat, like: 2. Kat}

  - name: Çekme Kat             # set back from the street
    height: 2.7
    columns:
      - {at: [A2, A3, A4, E3, C4, D4, D3, [3.85, 7.25], [12.9, 4.35], [12.9, 10.9]], section: S25x40}
      - {at: [B2, D2, B4, A5, C5, D5, E5], section: S40x25}
      - {at: [[0, 2.0], [3.85, 2.0], [9.05, 2.0], [12.9, 2.0]], section: S25x40}   # these stand on beams
    walls: [*P1, *P2, *P3]
    beams:
      - {along: [A2:E5], section: K20x50}
      - {along: [C2:C4], section: none}
      - {from: [0, 2], to: [12.9, 2], section: K20x40}
      - {from: [0, 2], to: A2, section: K20x50}
      - {from: [3.85, 2], to: B2, section: K20x50}
      - {from: [9.05, 2], to: D2, section: K20x50}
      - {from: [12.9, 2], to: E2, section: K20x50}
    slabs:
      - {outline: [[-0.5, 1.5], [13.4, 1.5], [13.4, 15.35], [-0.5, 15.35]], thickness: 120, dead: 0.7}
    roofs: [{slope: 22, dead: 0.75, snow: 0.75}]                              # tiles on timber
