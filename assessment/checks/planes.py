"""Which bending of a column or wall lies in the plane of an earthquake, for the both-ends rule."""

from functools import lru_cache

import numpy as np

from model_builders.frame.frame import Frame
from regulation.units import Flags

_LEAST_SHARE = 0.1


@lru_cache(maxsize=8)
def resisting_axes(frame: Frame, plan_axis: int) -> Flags:
    """(members, 2 axes): the own axes that give a member a tenth or more of its stiffness along a plan axis.

    A member that is square to the plan has one such axis, and a skew column both. A beam has both.
    """
    inertias = np.array([np.diag(member.sections[1].inertia) for member in frame.members])
    stiffness = inertias * frame.plan_axes[:, :, plan_axis] ** 2
    resisting: Flags = stiffness >= _LEAST_SHARE * stiffness.sum(axis=1, keepdims=True)
    return resisting
