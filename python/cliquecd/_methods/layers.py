"""One partition for several kinds of edge."""

import math
from collections.abc import Hashable, Mapping, Set
from typing import Any

import numpy as np

from .._base.arrays import Floats
from .._base.checks import Progress, check_finite, check_integer, check_resolution, check_seed
from .._base.errors import InputError
from .._base.values import as_list, is_collection, is_instance, listing
from .._graph.layers import Layers, are_graphs, read_layers, sum_of_layers
from .._input.origin import Origin
from .._input.request import Request
from .._native.call import Call
from .._results.communities import Communities
from .._results.found import found_by
from .._results.measures import modularity_of

_LAYERS_IN_A_NOTE = 12


def detect_layers(
    layers: Any,
    *,
    layer: Hashable = None,
    layer_weights: Any = None,
    resolution: float = 1.0,
    effort: int = 1,
    seed: int | None = 0,
    source: Hashable = None,
    target: Hashable = None,
    weight: Hashable = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Communities:
    """Finds one partition for several kinds of edge among the same nodes.

    It maximises ``Q = Σ_l a_l Q_l / Σ_l a_l``, where Q_l is the modularity of a layer alone and a_l its
    weight [1]_. So a layer does not count for more because it has more or heavier edges.

    Parameters
    ----------
    layers
        A list or dict of anything that `Graph` takes, or a table or file with a row for each edge. A node
        need not be in every layer. A ``Graph(..., directed=True)`` is scored with its direction.
    layer
        The column that names each row's kind. By default, the one with a name like layer, type or relation.
    layer_weights
        How much each layer counts: a mapping from its name to a number that is not negative, or a list for a
        list or dict of graphs. By default they are equal.
    resolution
        Higher values give smaller communities.
    effort
        A whole number that buys quality with time, as in `detect`.
    seed
        Decides the order in which nodes move. None draws one, and records it in ``params``.
    source, target
        The columns of the ends. By default they are found as `Graph` finds them.
    weight
        The attribute or column that holds the weights of edges. None ignores them.
    threads, progress
        The number of workers, and True, False or a callable ``(stage, done, total)``. By default, `config`'s.

    Returns
    -------
    Communities
        Its ``modularity`` is Q, and its ``notes`` give that of each layer. Its tables and pictures show the
        sum of the layers.

    Examples
    --------
    >>> import cliquecd as cq
    >>> work, lunch = [("ann", "bo"), ("di", "ed")], [("bo", "cy"), ("ed", "flo")]
    >>> result = cq.detect_layers({"work": work, "lunch": lunch})
    >>> [sorted(community) for community in result], result.modularity
    ([['ann', 'bo', 'cy'], ['di', 'ed', 'flo']], 0.5)

    References
    ----------
    .. [1] Mucha, Richardson, Macon, Porter and Onnela. Community structure in time-dependent, multiscale, and
       multiplex networks. 2010.
    """
    origin = Origin(detect_layers, layers, locals().copy())
    request = Request(Call(threads, progress), source, target, weight, origin=origin)
    return detect_layers_as_read(request, layers, layer, layer_weights, resolution, effort, seed)


def detect_layers_as_read(
    request: Request,
    data: Any,
    layer: Hashable,
    layer_weights: Any,
    resolution: float,
    effort: int,
    seed: int | None,
) -> Communities:
    call, resolution = request.call, check_resolution(resolution)
    options = {
        "resolution": resolution,
        "effort": check_integer("effort", effort, 1),
        "seed": check_seed(seed),
    }
    layers = read_layers(request, data, layer)
    graphs, weights = list(layers.values()), _weights_of(layers, layer_weights, has_order=are_graphs(data))
    are_directed = np.array([graph.is_directed for graph in graphs], np.int32)
    found = call.run(
        "detect_layers", len(graphs), [graph._rows for graph in graphs], weights, are_directed, **options
    )
    is_weighted = any(graph.is_weighted for graph in graphs)
    params = options | {
        "layers": [name if type(name) in (str, int) else str(name) for name in layers],
        "layer_weights": weights.tolist(),
        "weight": next((graph._built.weight_name for graph in graphs if graph.is_weighted), None),
        "weighted": is_weighted,
    }
    result = found_by("detect_layers", sum_of_layers(request, layers), found, params)
    each = [
        modularity_of(call, graph._rows, result._cover, resolution=resolution, directed=graph.is_directed)
        for graph in graphs
    ]
    shares = weights / weights.max()
    result._of_layers = math.fsum(shares * each) / math.fsum(shares)
    shown = [f"{value:.3f} in {name!r:.60}" for name, value in zip(layers, each, strict=True)]
    more = f", and there are {len(shown) - _LAYERS_IN_A_NOTE:,} more layers" * (
        len(shown) > _LAYERS_IN_A_NOTE
    )
    result._notes = (f"The modularity is {', '.join(shown[:_LAYERS_IN_A_NOTE])}{more}.",)
    return result


def _weights_of(layers: Layers, given: Any, *, has_order: bool) -> Floats:
    if given is None:
        return np.ones(len(layers))
    if isinstance(given, Mapping) or is_instance(given, "pandas", "Series"):
        by_name = dict(given.items())
        if by_name.keys() != layers.keys():
            raise InputError(
                f"layer_weights must name the layers {listing(layers, 12)}, but names {listing(by_name, 12)}"
            )
        values = [by_name[name] for name in layers]
    elif not has_order or isinstance(given, Set) or not is_collection(given):
        raise InputError(
            f"layer_weights must be a mapping from the layers {listing(layers, 12)} to numbers, "
            f"not {given!r:.60}; a list will do only for a list or dict of graphs, which have an order"
        )
    elif len(values := as_list(given)) != len(layers):
        raise InputError(f"layer_weights has {len(values)} numbers, but there are {len(layers)} layers")
    weights = np.array([check_finite("layer_weights", value) for value in values])
    if weights.min() < 0 or weights.max() == 0:
        raise InputError(
            f"layer_weights cannot be negative, and one must be above 0, but they are {listing(values, 12)}"
        )
    return weights
