"""A building with its geometry resolved: joints, members, clear lengths, loads and masses."""
