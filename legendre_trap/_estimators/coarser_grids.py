"""Two coarser grids, on which a curve is tested. Every gap is wider in one of them.

Leaving out every other sample would hardly widen a long gap, a gap between clusters or a bare end,
though those are where a curve errs. So the samples are first put into groups, each about as wide
as the largest gap near it, and every other group is left out. On an even grid, a group is a sample.
"""

import numpy as np

from .._numeric.arithmetic import Array

_SAMPLED_END = 0.1  # an end counts as sampled if it is bare for less than this share of its scale


def coarser_grids(t: Array) -> tuple[Array, Array]:
    """Mark the samples of the even groups, and of the odd groups. Both keep a sampled end."""
    groupings = [_groups(t, end=1)]
    if abs(t).max() <= 1:  # evenly spaced angles look like a cluster at each end of t
        groupings.append(_groups(np.arcsin(t), end=np.pi / 2))
    group, is_kept = max(groupings, key=lambda grouping: grouping[0][-1])
    is_odd = group % 2 == 1
    return ~is_odd | is_kept, is_odd | is_kept


def _groups(x: Array, end: float) -> tuple[Array, Array]:
    """Number the group of each x in [-end, end], and mark the samples that both grids keep."""
    cuts = np.r_[min(-end, x[0]), x, max(end, x[-1])]
    gaps, middles = np.diff(cuts), (cuts[:-1] + cuts[1:]) / 2
    bare = gaps[[0, -1]]
    gaps[[0, -1]] *= 2  # a bare end has a sample on one side only
    # The scale at a gap is the greatest, over all gaps, of their width less their distance.
    from_left = np.maximum.accumulate(gaps + cuts[1:])[:-1] - middles[1:]
    from_right = np.maximum.accumulate((gaps - cuts[:-1])[::-1])[::-1][1:] + middles[:-1]
    scales = np.max([gaps, np.r_[0, from_left], np.r_[from_right, 0]], axis=0)
    group = np.rint(np.cumsum(np.r_[0, gaps[1:-1] / scales[1:-1]])).astype(int)
    is_kept = np.zeros(len(x), bool)
    if group[-1] > 1:  # with two groups, keeping the ends would widen nothing
        is_kept[[0, -1]] = bare <= _SAMPLED_END * scales[[0, -1]]
    return group, is_kept
