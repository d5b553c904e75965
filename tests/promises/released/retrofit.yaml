format: 1
building: frame.yaml
prices: {currency: TL, concrete_m3: 9000, steel_kg: 60, frp_m2: 2500, member: 5000, note: Made up.}
options:
  - name: Jackets
    measures:
      - {measure: concrete-jacket, thickness: 100, ties: Ø10/100, members: {at: [A1, B1]}, extra_cost: 1000}
search:
  measures: [{measure: enlargement}, {measure: wall, thickness: 250}]
  bays: ["A1:B1"]
  assessments: 2
