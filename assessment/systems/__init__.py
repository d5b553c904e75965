"""The structural systems, one object each: concrete frames, precast halls, steel frames and masonry."""
