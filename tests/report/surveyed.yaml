# Two bays with a mezzanine over one of them, and one of each part that a survey finds.
format: 1
name: Surveyed
use: residential
knowledge: comprehensive
site:
  tbdy2018: {soil: ZD, fault_distance: 20, DD-2: {Ss: 0.877, S1: 0.243}}
  dbybhy2007: {zone: 1, soil: Z3}
materials:
  concrete: {fc: 16}
  steel: {grade: S220}
grid:
  x: {A: 0, B: 4, C: 8}
  y: {1: 0, 2: 4}
sections:
  S: {kind: column, bx: 400, by: 400, cover: 25, bars: 8Ø16, ties: Ø8/100/200, lap: 500}
  K: {kind: beam, b: 250, h: 500, cover: 25, top: 3Ø14, bottom: 3Ø14, ties: Ø8/100}
  P: {kind: wall, thickness: 250, cover: 25, web: {vertical: Ø10/250, horizontal: Ø8/250}}
  D: {kind: infill, thickness: 190, masonry: hollow-brick}
storeys:
  - name: Alt
    height: 3
    columns: [{at: all, section: S}]
    walls: [{along: A1:A2, section: P, height: 1.2}]
    beams:
      - {along: A1:B2, section: K}
      - {along: A2:B2, section: K, level: 1.5, name: Sahanlık}
    slabs: [{over: A1:B2, thickness: 120, dead: 1.5, live: 5, use: warehouse}]
    stairs: [{outline: [[2, 2], [4, 2], [4, 4], [2, 4]], span: y, thickness: 140, riser: 175, tread: 270, live: 3.5}]
  - name: Üst
    like: Alt
    keeps: beams
    walls: []
    stairs: []
    beams: [{along: B1:C2, section: K}]
    slabs: [{over: all, thickness: 70, span: y, ribs: {width: 100, spacing: 500, depth: 270, filler: 6}, live: 2}]
    infills:
      - {along: A1:B1, section: D, window: {width: 1.2, height: 1.2, sill: 0.9, distance: 0.4}, door: {width: 0.8, height: 2.1, distance: 2.2}}
      - {along: A1:A2, section: D, height: 1.8}
    roofs: [{slope: 22, dead: 0.75, snow: 0.75}]
    changes: [{members: Sahanlık, level: 1.4}]
analysis: {steps: 10}
