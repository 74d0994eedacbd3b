"""Reading order: cut a page along its gutters."""

import numpy as np

from ontoshelf.papers.pdf.rows import Row

NARROWEST_COLUMN = 45  # points; anything narrower is a list's labels or the numbers of equations


def columns(rows: list[Row], depth: int = 0) -> list[list[Row]]:
    """The stretches of a page that are read from top to bottom, in order."""
    gutter = _gutter(rows) if depth < 4 else None
    if gutter is None:
        return [rows] if rows else []
    found: list[list[Row]] = []
    across: list[Row] = []
    for band in _bands(rows, gutter):
        left, right = [row for row in band if row.right <= gutter], [row for row in band if row.left >= gutter]
        if not _side_by_side(left, right):
            across += band
            continue
        after = _afterwards(left, right)
        left = [row for row in left if row not in after]
        found += columns(across, depth + 1) + columns(left, depth + 1) + columns(right, depth + 1)
        across = after
    return found + (columns(across, depth + 1) if found else [across])


def _gutter(rows: list[Row]) -> float | None:
    """The upright line that parts the most pairs of rows that stand level."""
    wide = [row for row in rows if row.right - row.left > NARROWEST_COLUMN and row.length > 8][:600]
    if len(wide) < 4:
        return None
    lefts, rights, baselines = np.array([(row.left, row.right, row.baseline) for row in wide]).T
    level = (abs(baselines[:, None] - baselines) < 9) & (rights[:, None] < lefts)
    first, second = np.nonzero(level)
    if len(first) < 2:
        return None
    candidates = np.unique(np.floor(lefts[second]) - 1)[:, None]
    parted = ((rights[first] <= candidates) & (candidates <= lefts[second])).sum(axis=1)
    crossed = ((lefts < candidates) & (candidates < rights)).sum(axis=1)
    best = int((parted - 0.2 * crossed).argmax())
    if parted[best] < 2:
        return None
    # Hanging labels stand just left of the text, and belong with it.
    gutter = float(candidates[best, 0])
    edge = max(rights[first][rights[first] <= gutter])
    return float(min([gutter, *(row.left - 0.1 for row in rows if edge + 4 < row.left < gutter < row.left + 40)]))


def _bands(rows: list[Row], gutter: float) -> list[list[Row]]:
    """A row across the gutter ends a band. So does a clear space, if all above it was drawn before all below."""
    rows = sorted(rows, key=lambda row: row.baseline)
    bands: list[list[Row]] = [[]]
    for row in rows:
        if row.left < gutter < row.right:
            bands += [[row], []]
        else:
            bands[-1].append(row)
    return [part for band in bands if band for part in _tiers(band)]


def _tiers(band: list[Row]) -> list[list[Row]]:
    earliest = np.minimum.accumulate([row.order if row.length > 20 else 1 << 30 for row in band[::-1]])[::-1].tolist()
    tiers, latest, bottom = [[band[0]]], band[0].order, band[0].bottom
    for row, rest in zip(band[1:], earliest[1:], strict=True):
        headings = len(tiers[-1]) == 2 and tiers[-1][0].is_level_with(tiers[-1][1])  # one above each column
        if row.top - bottom > (2.5 if headings else 1.2) * row.size and latest < rest:
            tiers.append([])
        tiers[-1].append(row)
        latest, bottom = max(latest, row.order if row.length > 20 else 0), max(bottom, row.bottom)
    return tiers


def _afterwards(left: list[Row], right: list[Row]) -> list[Row]:
    """A heading under both columns may be too short to cross the gutter, but it is drawn after them."""
    bottom, drawn = max(row.bottom for row in right), max(row.order for row in right)
    lower = [row for row in left if row.top > bottom]
    in_turn = min(row.order for row in left) < drawn
    return lower if in_turn and len(lower) < 4 and all(row.order > drawn for row in lower) else []


def _side_by_side(left: list[Row], right: list[Row]) -> bool:
    if not all(any(row.right - row.left > NARROWEST_COLUMN for row in side) for side in (left, right)):
        return False
    return len(left) + len(right) > 2
