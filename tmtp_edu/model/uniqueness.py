"""Whether an optimal schedule is the only one."""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from .matrix import Mask
from .schedule import Schedule


def is_only_schedule(schedule: Schedule, tight: Mask) -> bool:
    """The optimal schedules are those that use only `tight` cells, where Δ = 0.

    Any two of them differ by amounts moved round loops. A loop can gain on any tight cell, but
    can lose only on a cell that holds something. That is why a Δ of 0 is not enough: at a
    degenerate optimum its loop may pass through a basic zero, and then nothing can move.
    """
    height, lines = tight.shape[0], sum(tight.shape)
    gain_rows, gain_columns = np.nonzero(tight)
    lose_rows, lose_columns = np.transpose(list(schedule.with_dummy()))
    # Gaining is an arrow from the cell's row to its column, and losing is an arrow back.
    tails = np.concatenate([gain_rows, height + lose_columns], dtype=np.int32)
    heads = np.concatenate([height + gain_columns, lose_rows], dtype=np.int32)
    arrows = csr_array((np.ones(len(tails)), (tails, heads)), shape=(lines, lines))
    # A loop stays within a group of lines that can all reach each other. A group of n lines
    # is joined by at least n − 1 cells, and any more than that make a loop.
    groups, group = connected_components(arrows, connection="strong")
    joining = np.count_nonzero(group[gain_rows] == group[height + gain_columns])
    return bool(joining == lines - groups)
