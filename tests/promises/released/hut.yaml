# A masonry hut with a door in its front wall.
format: 1
name: Kulübe
system: masonry
use: residential
knowledge: comprehensive
site:
  tbdy2018: {soil: ZC, DD-2: {Ss: 1.2, S1: 0.3}}
grid:
  x: {A: 0, B: 6}
  y: {1: 0, 2: 4}
sections:
  W: {kind: masonry, thickness: 300, unit: solid-brick, fb: 10, mortar: 5, unit_weight: 18}
storeys:
  - name: Zemin
    height: 3
    diaphragm: rigid
    walls: [{along: all, section: W}]
    openings: [{along: "A1:B1", width: 2, height: 2}]
    slabs: [{over: all, thickness: 200, dead: 1, live: 2}]
