# Ways to strengthen the apartment block, which misses its target as it is.
#   mevcut compare retrofit.yaml     assesses the options
#   mevcut search retrofit.yaml      looks for a cheaper scheme
# Sizes in mm, strengths in MPa. What a measure leaves out has a default: see the manual.
format: 1
building: apartment.yaml        # from the folder of this file

prices:
  note: The prices are made up; put in your own.
  currency: TL
  concrete_m3: 9000
  steel_kg: 60
  frp_m2: 2500
  member: 5000                  # for each member touched: opening up and making good

options:
  - name: Wraps on the damaged columns
    measures:
      - {measure: frp-wrap, layers: 4, members: {past: significant}}

  - name: Jackets in the two lower storeys
    measures:
      - {measure: concrete-jacket, thickness: 100, ties: Ø10/100, members: {storeys: [Ground, First]}}

  - name: Enlarged columns
    measures:
      - {measure: enlargement, thickness: 100, bars: Ø18/200, members: all}

  - name: Four walls
    measures:
      - {measure: wall, along: [B1:C1, C4:D4, A2:A3, E2:E3], thickness: 250}

  - name: Six walls
    measures:
      - {measure: wall, along: [B1:C1, C4:D4, B2:C2, A2:A3, E2:E3, C2:C3], thickness: 250}

  - name: Steel braces between enlarged columns
    measures:
      - {measure: enlargement, members: {at: [A1:E1, A4:E4, A1:A4, E1:E4]}}     # or the braces pull them apart
      - measure: steel-braces
        along: [B1:D1, B4:D4, A1:A4, E1:E4]
        section: {profile: CHS139.7x6, grade: S235}
        length_factor: 0.5      # an X that is joined where it crosses

search:
  measures:
    - {measure: frp-wrap, layers: 4}
    - {measure: concrete-jacket}
    - {measure: enlargement}
    - {measure: wall, thickness: 250}
  bays: [B1:C1, C4:D4, A2:A3, E2:E3, C2:C3, B2:C2, C3:D3]     # where a wall may stand
