# One storey, with its bars as the drawings give them.
format: 1
use: konut
knowledge: kapsamlı
year: 1988
site:
  tbdy2018: {soil: ZC, fault_distance: 20, DD-2: {Ss: 0.877, S1: 0.243}}
  dbybhy2007: {zone: 1, soil: Z2}
materials: {concrete: {fc: 16}, steel: {grade: BÇ IIIa}, ties: {grade: BÇ-I}}
grid: {x: {A: 0, B: 4.5, C: 9}, y: {1: 0, 2: 4.2}}
sections:
  SL: {kind: kolon, shape: L, bx: 500, by: 500, thickness: 250, cover: 25, bars: 8Ø16+4Ø14, ties: Ø8/15/25, lap: 640}
  ST: {kind: kolon, shape: T, bx: 650, by: 500, thickness: {x_leg: 250, y_leg: 300}, cover: 25, bars: unknown, ties: Ø8/10-20}
  S1: {kind: kolon, bx: 500, by: 300, cover: 25, bars: 8Ø16, ties: Ø8/20}
  K1: {kind: kiriş, b: 250, h: 500, cover: 20, top: 2Ø12, bottom: 2Ø14, bent: 2Ø14, extra_top: 1Ø14, ties: Ø8/200/100}
  K2: {kind: kiriş, b: 250, h: 500, cover: 20, top: 2Ø12, bottom: 2Ø14, bent: 1Ø14, extra_bottom: {end: 1Ø12}, ties: Ø8/25}
  PB: {kind: perde, thickness: 250, cover: 25, web: bilinmiyor}
storeys:
  - name: Zemin
    height: 3
    columns:
      - {at: A1, section: SL}
      - {at: C1, section: SL, rotation: 90}
      - {at: C2, section: SL, rotation: 180}
      - {at: A2, section: SL, rotation: 270}
      - {at: B2, section: ST}
      - {at: B1, section: S1}
    beams: [{along: all, section: K1, wall_load: 5}, {along: "B1:B2", section: K2}]
    slabs: [{over: all, thickness: 120, dead: 1.5, live: 2}]
