"""Places for the boxes of a graph without cycles: in layers, with few crossings and short lines (after Sugiyama)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from itertools import accumulate, combinations, pairwise
from statistics import fmean

Spot = tuple[str, int]
"""A name and a layer: its box, or a place where the lines from its box pass through that layer."""

_GAP, _LANE = 14.0, 1.0
_SWEEPS = 12


@dataclass(frozen=True)
class Layout:
    layers: Mapping[str, int]
    """Each box's layer, from 0 at the bottom. A box is above all that read it."""
    across: Mapping[Spot, float]
    """The middle of each spot."""
    width: float


def lay_out(reads: Mapping[str, Sequence[str]], widths: Mapping[str, float], room: float) -> Layout:
    """The layers are filled up to about `room`. The lines from one box run together until they have to part."""
    layers = _layers(reads, widths, room)
    links = dict.fromkeys(
        ((read, layer + 1), (read if layer > layers[name] else name, layer))
        for name in reads
        for read in reads[name]
        for layer in range(layers[name], layers[read])
    )
    neighbours: dict[Spot, list[Spot]] = {spot: [] for spot in layers.items()}
    for upper, lower in links:
        neighbours.setdefault(upper, []).append(lower)
        neighbours.setdefault(lower, []).append(upper)
    rows = _ordered(neighbours, max(layers.values()) + 1)
    sizes = {spot: (widths[spot[0]] if layers[spot[0]] == spot[1] else _LANE) + _GAP for spot in neighbours}
    width = max(room, *(sum(sizes[spot] for spot in row) for row in rows))
    across = dict.fromkeys(neighbours, width / 2)
    for row in (rows + rows[::-1]) * _SWEEPS:
        wishes = [fmean([across[other] for other in neighbours[spot]] or [across[spot]]) for spot in row]
        across |= zip(row, _apart(wishes, [sizes[spot] for spot in row], width), strict=True)
    left = min(at - sizes[spot] / 2 for spot, at in across.items())
    right = max(at + sizes[spot] / 2 for spot, at in across.items())
    return Layout(layers, {spot: at - left for spot, at in across.items()}, right - left)


def has_cycle(reads: Mapping[str, Sequence[str]]) -> bool:
    try:
        TopologicalSorter(reads).prepare()
    except CycleError:
        return True
    return False


def _layers(reads: Mapping[str, Sequence[str]], widths: Mapping[str, float], room: float) -> dict[str, int]:
    """Each box in the lowest layer that is above its readers and has room."""
    layers, lowest, filled = dict[str, int](), dict.fromkeys(reads, 0), dict[int, float]()
    for name in reversed(list(TopologicalSorter(reads).static_order())):
        layer = lowest[name]
        while filled.get(layer) and filled[layer] + widths[name] > 0.85 * room:
            layer += 1
        layers[name], filled[layer] = layer, filled.get(layer, 0) + widths[name] + _GAP
        for read in reads[name]:
            lowest[read] = max(lowest[read], layer + 1)
    return layers


def _ordered(neighbours: Mapping[Spot, list[Spot]], count: int) -> list[list[Spot]]:
    """Sweep up and down, sort each layer by where its neighbours are, and keep the order with the fewest crossings."""
    rows: list[list[Spot]] = [[] for _ in range(count)]
    for spot in neighbours:
        rows[spot[1]].append(spot)
    tried = []
    for sweep in range(_SWEEPS):
        for before, layer in pairwise(range(count)[:: -1 if sweep % 2 else 1]):
            places = _places(rows[before])
            wishes = {
                spot: fmean([places[other] for other in neighbours[spot] if other in places] or [own])
                for spot, own in _places(rows[layer]).items()
            }
            rows[layer] = sorted(wishes, key=wishes.__getitem__)
        tried.append(list(rows))
    return min(tried, key=lambda rows: sum(_crossings(*pair, neighbours) for pair in pairwise(rows)))


def _places(row: Sequence[Spot]) -> dict[Spot, float]:
    return {spot: (position + 0.5) / len(row) for position, spot in enumerate(row)}


def _crossings(lower: Sequence[Spot], upper: Sequence[Spot], neighbours: Mapping[Spot, list[Spot]]) -> int:
    places = _places(upper)
    ends = [end for spot in lower for end in sorted(places[other] for other in neighbours[spot] if other in places)]
    return sum(first > second for first, second in combinations(ends, 2))


def _apart(wishes: Sequence[float], sizes: Sequence[float], width: float) -> list[float]:
    """The middles nearest to these wishes that keep the order and do not overlap, by pooling adjacent violators."""
    packed = [end - size / 2 for end, size in zip(accumulate(sizes), sizes, strict=True)]
    pools: list[list[float]] = []
    for wish, middle in zip(wishes, packed, strict=True):
        pools.append([wish - middle])
        while len(pools) > 1 and fmean(pools[-2]) > fmean(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    shifts = [min(max(fmean(pool), 0), width - sum(sizes)) for pool in pools for _ in pool]
    return [middle + shift for middle, shift in zip(packed, shifts, strict=True)]
