# One bay and one storey, with a brittle short column, too few cores, and bars that were not surveyed.
format: 1
name: Küçük çerçeve
use: residential
knowledge: comprehensive
year: 1985
site:
  tbdy2018: {soil: ZD, DD-2: {Ss: 0.877, S1: 0.243}}
  dbybhy2007: {zone: 1, soil: Z2}
materials:
  concrete: {cores: [11, 12, 14]}
  steel: {fy: 400}
grid:
  x: {A: 0, B: 4}
  y: {1: 0, 2: 4}
sections:
  S: {kind: column, bx: 300, by: 300, cover: 25, bars: {diameter: 20, along_x: 3, along_y: 3}, ties: Ø6/300}
  K: {kind: beam, b: 250, h: 500, cover: 25, top: unknown, bottom: unknown, ties: Ø8/200}
storeys:
  - name: Zemin
    height: 2.6
    columns: [{at: all, section: S}, {at: A1, section: S, clear_height: 1}]
    beams: [{along: all, section: K, wall_load: 8}]
    slabs: [{over: all, thickness: 120, dead: 1.5, live: 2}]
analysis: {steps: 10}
