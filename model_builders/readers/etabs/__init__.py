"""A draft of a building file from the text export of an ETABS model."""
