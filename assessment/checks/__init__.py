"""From member demands to damage zones and a performance level; the same for every method."""
