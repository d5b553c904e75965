format: 1
name: One house
codes: [dbybhy2007]
methods: [equivalent-load]
archetype: {storeys: 1, bays_x: [4], bays_y: [4], year: 1985, site: {dbybhy2007: {zone: 1, soil: Z3}}}
grid: {fc: [14]}
