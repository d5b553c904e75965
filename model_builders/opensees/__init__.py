"""OpenSees models and their solvers.

The builders turn a Frame into a `Model`, a plain list of OpenSees calls. Only a worker process replays that list, and
what a worker imports (`library`, `model`, `readout`, `solver`, `analyses`) needs nothing but numpy.
"""
