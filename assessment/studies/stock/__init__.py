"""Studies of many buildings: a folder of files, a grid of archetypes, or samples around one building."""
