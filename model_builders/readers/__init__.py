"""The file formats that a building and its retrofit options come in: YAML, workbooks and ETABS."""
