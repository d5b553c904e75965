"""Precast halls: cantilever columns under a rigid or a flexible roof, and the connections of their beams."""
