"""The graph of nearest neighbours. Other libraries search for those, and Go joins them."""

import math
from collections.abc import Hashable, Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np

from .._base.arrays import Array, Csr, Int32s
from .._base.errors import GuessWarning, InputError, LimitError, warn
from .._base.extras import import_extra
from .._base.values import is_sparse
from .._input.build.csr import Built
from .._input.layout import DEFAULT_WEIGHT
from .._input.request import Request
from .._native.budget import memory_budget
from .._native.call import Call
from .._native.config import config

METRICS = ("euclidean", "cosine", "correlation", "manhattan", "chebyshev")
# Up to so many columns, an exact search in a tree is the quickest for any number of points.
_MOST_COLUMNS_FOR_A_TREE = 8
# Otherwise an exact search compares all pairs, and is kept while that takes a few seconds. A pair costs its
# columns and a fixed part, and several times that without the matrix products of Euclidean distances.
_MOST_EXACT_WORK, _WORK_FOR_A_PAIR, _WITHOUT_PRODUCTS = 1.5e11, 30, 12
# The approximate search links each place to so many others, and weighs so many candidates at a time.
_LINKS, _CANDIDATES = 16, 48
_ROWS_AT_A_TIME, _BYTES_FOR_A_NEIGHBOUR, _BYTES_FOR_A_DENSE_ENTRY = 1024, 64, 32
# At this share of a point's length, a distance keeps eight digits in the exact search, and three in the
# other.
_LEAST_REACH = 1e-4
_EXACT = "scikit-learn's exact search"


def from_points(
    request: Request,
    data: Any,
    k: int,
    metric: str,
    weighting: str | None,
    nodes: Iterable[Hashable] | None,
    seed: int,
) -> Built:
    import_extra("sklearn", "points")
    from .._input.points import read_points

    points, call = read_points(request, data, nodes), request.call
    n = len(points.nodes)
    if 1 < n <= k:
        request.note(f"there are only {n} points, so each is joined to all others, and not to {k}")
    k = max(1, min(k, n - 1))
    if _BYTES_FOR_A_NEIGHBOUR * n * k > (config.memory_limit or memory_budget()):
        raise LimitError(f"{k:,} neighbours for each of {n:,} points do not fit in memory; lower k")
    values, searched_by = _prepared(points, metric)
    places, place_of = _distinct_rows(values)
    if places.shape[0] < n:
        request.note(
            f"{n - places.shape[0]:,} of {n:,} points repeat another, and choose the same neighbours"
        )
    # A place is among its own nearest.
    nearest, how = _search(call, places, min(k + 1, places.shape[0]), searched_by, seed)
    if n > 1:
        request.note(f"each point is joined to its {k} nearest by the {metric} distance, from {how}")
    nearest = np.ascontiguousarray(nearest, np.int32).ravel()
    found = call.run(
        "graph_from_nearest",
        n,
        place_of,
        places.shape[0],
        len(nearest),
        nearest,
        k=k,
        jaccard=weighting is not None,
    )
    csr = Csr.from_results(found)
    return Built(
        points.nodes,
        csr,
        weight_name=None if csr.weights is None else DEFAULT_WEIGHT,
        notes=tuple(request.notes),
    )


def _prepared(points: Any, metric: str) -> tuple[Any, str]:
    """Values and a metric that give the same neighbours, and whose squares stay in the range of floats."""
    from sklearn.preprocessing import normalize

    values = points.values
    if is_sparse(values) and metric in ("correlation", "chebyshev"):
        raise InputError(f"metric={metric!r} cannot be combined with a sparse matrix; pass points.toarray()")
    if not values.shape[0]:
        return values, metric
    if metric in ("cosine", "correlation"):
        if metric == "cosine":
            is_flat = np.diff(values.indptr) == 0 if is_sparse(values) else ~values.any(axis=1)
        else:
            is_flat = (values == values[:, :1]).all(axis=1)
        if is_flat.any():
            what = "only zeros" if metric == "cosine" else "one value throughout"
            raise InputError(
                f"{points.describe(int(is_flat.argmax()))} has {what}, so it has no {metric} with any other; "
                f"drop the {np.count_nonzero(is_flat):,} such rows, or use another metric"
            )
        values = _by_largest(values)
        if metric == "correlation":
            values = _by_largest(values - values.mean(axis=1, keepdims=True))
        # Among unit vectors, the Euclidean distance rises with the angle.
        return normalize(values, copy=False), "euclidean"
    entries = values.data if is_sparse(values) else values
    np.ldexp(entries, -math.frexp(max(entries.max(initial=0), -entries.min(initial=0)))[1], out=entries)
    return values, metric


def _by_largest(values: Any) -> Any:
    """Divides each row, none of which is zero, by its largest absolute value."""
    if not is_sparse(values):
        return values / np.abs(values).max(axis=1, keepdims=True)
    values.data /= np.maximum.reduceat(np.abs(values.data), values.indptr[:-1]).repeat(np.diff(values.indptr))
    return values


def _distinct_rows(values: Any) -> tuple[Any, Int32s]:
    """Their order does not depend on that of the rows. Also returns each row's number among them."""
    if not values.shape[0]:
        return values, np.zeros(0, np.int32)
    if is_sparse(values):
        rows = map(slice, values.indptr[:-1].tolist(), values.indptr[1:].tolist())
        keys: Array = np.array(
            [values.indices[row].tobytes() + values.data[row].tobytes() for row in rows], object
        )
    else:
        values += 0.0  # which turns -0 into 0
        keys = values.view(np.dtype((np.void, values.strides[0]))).ravel()
    _, firsts, place_of = np.unique(keys, return_index=True, return_inverse=True)
    return values[firsts], place_of.astype(np.int32)


def _search(call: Call, places: Any, count: int, metric: str, seed: int) -> tuple[Array, str]:
    """Each place's nearest, and the search that found them. The choice depends on the shape alone."""
    n, columns = places.shape
    if n < 2:
        return np.zeros((n, 0)), "an exact search"
    if not is_sparse(places):
        # Distances are found as differences of squared lengths, whose rounding grows far from the origin.
        places -= np.median(places[:: 1 + n // 1000], axis=0)
    has_tree = columns <= _MOST_COLUMNS_FOR_A_TREE and not is_sparse(places)
    work = n * n * (columns + _WORK_FOR_A_PAIR) * (1 if metric == "euclidean" else _WITHOUT_PRODUCTS)
    rows = np.arange(n)
    if has_tree:
        return _search_exactly(call, places, rows, count, metric, has_tree=True), _EXACT
    if is_sparse(places) or work <= _MOST_EXACT_WORK:
        nearest, how = _search_exactly(call, places, rows, count, metric, has_tree=False), _EXACT
    else:
        nearest, how = _search_roughly(call, places, count, metric, seed), "Faiss's approximate search"
    if not len(blurred := _blurred_rows(places, nearest[:, -1])):
        return nearest, how
    if is_sparse(places) and _BYTES_FOR_A_DENSE_ENTRY * n * columns > (
        config.memory_limit or memory_budget()
    ):
        warn(
            f"{len(blurred):,} points are so close to others, for the size of their values, "
            "that rounding may decide their neighbours; drop or shift any column of very large values",
            GuessWarning,
        )
    else:
        # A tree works with differences, and so loses nothing.
        dense = places.toarray() if is_sparse(places) else places
        nearest[blurred] = _search_exactly(call, dense, blurred, count, metric, has_tree=True)
    return nearest, how


def _blurred_rows(places: Any, farthest: Array) -> Array:
    """Those whose neighbours are too near for a search whose rounding grows with a point's length."""
    from sklearn.utils.extmath import row_norms

    reach = row_norms(places - places[farthest])
    return np.flatnonzero((reach < _LEAST_REACH * row_norms(places)) | (farthest < 0))


def _search_exactly(
    call: Call, places: Any, rows: Array, count: int, metric: str, *, has_tree: bool
) -> Array:
    """Each batch of rows has one thread, so that the number of threads does not decide ties."""
    from sklearn.neighbors import NearestNeighbors
    from threadpoolctl import ThreadpoolController

    index = NearestNeighbors(
        n_neighbors=count, metric=metric, algorithm="kd_tree" if has_tree else "brute"
    ).fit(places)
    n, pools, parts = len(rows), ThreadpoolController(), list[Array]()

    def search(start: int) -> Array:
        # OpenMP's limit holds for one thread, and that of BLAS for all.
        with pools.limit(limits=1, user_api="openmp"):
            nearest: Array = index.kneighbors(
                places[rows[start : start + _ROWS_AT_A_TIME]], return_distance=False
            )
        return nearest

    with pools.limit(limits=1, user_api="blas"), ThreadPoolExecutor(call.threads) as workers:
        try:
            for part in workers.map(search, range(0, n, _ROWS_AT_A_TIME)):
                parts.append(part.astype(np.int32))
                call.report("finding neighbours", min(n, len(parts) * _ROWS_AT_A_TIME), n)
        finally:
            workers.shutdown(cancel_futures=True)
            call.close()
    return np.concatenate(parts)


def _search_roughly(call: Call, places: Array, count: int, metric: str, seed: int) -> Array:
    """By a hierarchical navigable small world (Malkov and Yashunin, 2020), built in the seed's order."""
    faiss, (n, columns) = import_extra("faiss", "points"), places.shape
    order = np.random.default_rng(seed).permutation(n)
    values = (places / np.abs(places).max()).astype(np.float32)[order]
    kind = {"euclidean": faiss.METRIC_L2, "manhattan": faiss.METRIC_L1, "chebyshev": faiss.METRIC_Linf}[
        metric
    ]
    index = faiss.IndexHNSWFlat(columns, _LINKS, kind)
    index.hnsw.efConstruction, index.hnsw.efSearch = _CANDIDATES, max(_CANDIDATES, 2 * count)
    nearest, before = np.empty((n, count), np.int32), faiss.omp_get_max_threads()
    batches = [slice(start, start + 8 * _ROWS_AT_A_TIME) for start in range(0, n, 8 * _ROWS_AT_A_TIME)]
    faiss.omp_set_num_threads(call.threads)
    try:
        for rows in batches:
            call.report("indexing points", rows.start, n)
            index.add(values[rows])
        for rows in batches:
            call.report("finding neighbours", rows.start, n)
            found = index.search(values[rows], count)[1]
            nearest[order[rows]] = np.where(found < 0, -1, order[found])
    finally:
        faiss.omp_set_num_threads(before)
        call.close()
    return nearest
