# One bay and one storey, with names that HTML, mathtext, rich markup and spreadsheets would each take for code.
format: 1
name: "Şişli <script>alert(1)</script> [/bold] $x^$ {{ 7*7 }}"
use: residential
knowledge: comprehensive
site:
  tbdy2018: {soil: ZD, fault_distance: 20, DD-2: {Ss: 0.877, S1: 0.243}}
materials:
  concrete: {fc: 25}
  steel: {grade: S420}
grid:
  x: {A: 0, B: 4}
  y: {1: 0, 2: 4}
sections:
  S1: {kind: column, bx: 400, by: 400, cover: 25, bars: {diameter: 16, along_x: 3, along_y: 3}, ties: Ø8/100}
  "<u>K": {kind: beam, b: 250, h: 500, cover: 25, top: 3Ø14, bottom: 3Ø14, ties: Ø8/100}
storeys:
  - name: "=<i>\"Ğ&"
    height: 3
    columns: [{at: all, section: S1}]
    beams: [{along: all, section: "<u>K"}]
    slabs: [{over: all, thickness: 120, dead: 1.5, live: 2.0}]
analysis: {steps: 10}
