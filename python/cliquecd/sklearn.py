"""Community detection as a scikit-learn clusterer. It needs the extra ``cliquecd[points]``."""

import numbers
from typing import Any

import numpy as np

from ._base.extras import import_extra

import_extra("sklearn", "points")

from sklearn.base import BaseEstimator, ClusterMixin  # noqa: E402
from sklearn.utils.validation import check_random_state, validate_data  # noqa: E402

from ._base.values import is_instance  # noqa: E402
from ._graph.graph import Graph  # noqa: E402
from ._methods.detect import detect  # noqa: E402

__all__ = ["CommunityClustering"]


class CommunityClustering(ClusterMixin, BaseEstimator):  # type: ignore[misc]  # scikit-learn has no types
    """Clusters rows of numbers by `detect` on the graph of `Graph.from_points`.

    The edges have no weights, which finds known groups somewhat better than Jaccard's weights do.

    Parameters
    ----------
    k
        The number of neighbours that each row chooses.
    metric
        As in `Graph.from_points`.
    resolution
        Higher values give smaller clusters, and ``"auto"`` chooses one.
    n_communities
        Finds exactly so many clusters, and sets the resolution itself. It is an error if the graph falls into
        more large components; a higher `k` joins them.
    min_community
        A smaller cluster joins a neighbouring one.
    random_state
        A seed, a ``numpy.random.RandomState``, or None for NumPy's global one.

    Attributes
    ----------
    labels_
        Each row's cluster, numbered from the largest, or -1 for a row that is unassigned.
    communities_
        The `Communities`. Its nodes are a frame's index if no label repeats, and else the rows' numbers.

    Examples
    --------
    >>> from cliquecd.sklearn import CommunityClustering
    >>> CommunityClustering(k=2).fit_predict([[0], [1], [3], [10], [11], [13]]).tolist()
    [0, 0, 0, 1, 1, 1]
    """

    def __init__(
        self,
        k: int = 15,
        metric: str = "euclidean",
        resolution: Any = 1.0,
        n_communities: int | None = None,
        min_community: float | None = None,
        random_state: Any = 0,
    ) -> None:
        self.k = k
        self.metric = metric
        self.resolution = resolution
        self.n_communities = n_communities
        self.min_community = min_community
        self.random_state = random_state

    def fit(self, X: Any, y: Any = None) -> "CommunityClustering":  # noqa: N803  # scikit-learn's name
        """Finds the clusters of the rows of an array, frame or sparse matrix. `y` is ignored."""
        values = validate_data(self, X, accept_sparse="csr")
        seed = self.random_state
        if not isinstance(seed, numbers.Integral):
            seed = check_random_state(seed).randint(2**31 - 1)
        # These say more than their numbers do: names, types and masks.
        if is_instance(X, "pandas", "DataFrame"):
            values = X if X.index.is_unique else X.reset_index(drop=True)
        elif np.ma.isMaskedArray(X):
            values = X
        graph = Graph.from_points(values, k=self.k, metric=self.metric, weighting=None, seed=int(seed))
        self.communities_ = detect(
            graph,
            resolution=self.resolution,
            n_communities=self.n_communities,
            min_community=self.min_community,
            seed=int(seed),
        )
        self.labels_ = self.communities_.labels().to_numpy(np.int64, na_value=-1)
        return self

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        return tags
