# A plane frame, for time history.
format: 1
use: residential
knowledge: comprehensive
site:
  dbybhy2007: {zone: 4, soil: Z2}
materials:
  concrete: {fc: 25}
  steel: {grade: S420}
grid:
  x: {A: 0, B: 4}
  y: {1: 0}
sections:
  S: {kind: column, bx: 300, by: 300, cover: 25, bars: {diameter: 16, along_x: 3, along_y: 3}, ties: Ø8/100}
  K: {kind: beam, b: 250, h: 500, cover: 25, top: 3Ø14, bottom: 3Ø14, ties: Ø8/100}
storeys:
  - name: Zemin
    height: 3
    columns: [{at: all, section: S}]
    beams: [{along: all, section: K}]
    loads: [{at: all, dead: 200}]
