"""The cost model of docs/cluster.md: qhp-cfie on a sphere, with grid operators of normal accuracy."""
import math
from dataclasses import dataclass


@dataclass
class Cost:
    """Of the busiest rank. All but the memory are for one step."""
    memory: float
    flops: float
    sent: float


def busiest_share(count, ranks):
    return math.ceil(count / ranks) / count


def transform_flops(nodes, period):
    """Four real fields, along z, y and x in turn. The padding's zeros are left out."""
    return 10 * (nodes ** 2 + nodes * period + period ** 2) * period * math.log2(period)


def cost(edges, crossing_steps, iterations, ranks):
    """Light takes `crossing_steps` to cross the sphere."""
    nodes = int(0.337 * edges ** 0.5) + 4
    steps_per_spacing = crossing_steps / (nodes - 3.5)
    lags = crossing_steps + 8.6 * steps_per_spacing + 3
    near_values = 1150 * edges * (10 * steps_per_spacing + 4)
    whole = 2 * nodes
    quick = min(nodes + 12 / steps_per_spacing + 1, whole)
    modes = whole ** 2 * (nodes + 1)
    products = 7 * iterations + 16  # transforms of the quick size

    sheets, remote = busiest_share(whole, ranks), 1 - 1 / ranks
    memory = (64 + 6 * min(ranks, 2)) * modes * lags * sheets + 4 * near_values / ranks + 19000 * edges + 55e6
    transforms = 3 * transform_flops(nodes, whole) + products * transform_flops(nodes, quick)
    flops = (32 * modes * lags + transforms) * sheets + (2 * near_values + 14000 * products * edges) / ranks
    traded = 32 * nodes * (3 * whole * (whole + 2) + products * quick * (quick + 2))
    summed = 8 * edges * (5 * iterations + 13.7)
    return Cost(memory, flops, remote * (traded * busiest_share(nodes, ranks) + 2 * summed))
