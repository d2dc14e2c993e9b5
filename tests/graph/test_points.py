import io

import numpy as np
import pandas as pd
import polars as pl
import pytest
from scipy import sparse
from scipy.spatial.distance import cdist
from sklearn.datasets import load_digits, load_wine, make_blobs
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import check_estimator

import cliquecd as cq
from cliquecd._graph import points as searching
from cliquecd.sklearn import CommunityClustering
from support import run_python


def by_brute_force(points, k, metric="euclidean"):
    distances = cdist(points, points, {"manhattan": "cityblock"}.get(metric, metric))
    np.fill_diagonal(distances, -1)
    chosen = np.zeros_like(distances)
    np.put_along_axis(chosen, distances.argsort(axis=1)[:, : k + 1], 1, axis=1)
    shared = chosen @ chosen.T
    return (chosen + chosen.T > 0) * (1 - np.eye(len(points))) * shared / (2 * (k + 1) - shared)


def matrix_of(points, **options):
    return cq.Graph.from_points(points, **options).to_scipy().toarray()


@pytest.mark.parametrize("metric", searching.METRICS)
@pytest.mark.parametrize(("n", "columns"), [(60, 3), (1200, 20)])
def test_edges_and_weights_equal_brute_force(metric, n, columns):
    points = np.random.default_rng(0).normal(size=(n, columns))
    expected, before = by_brute_force(points, 7, metric), points.copy()
    np.testing.assert_array_equal(matrix_of(points, k=7, metric=metric), expected)
    np.testing.assert_array_equal(matrix_of(points, k=7, metric=metric, weighting=None), expected > 0)
    np.testing.assert_array_equal(points, before)
    if metric not in ("correlation", "chebyshev"):
        np.testing.assert_array_equal(matrix_of(sparse.coo_matrix(points), k=7, metric=metric), expected)


@pytest.mark.parametrize(("factor", "offset"), [(1, 1e9), (1e200, 0), (1e-200, 0)])
def test_far_or_extreme_points_keep_their_neighbours(factor, offset):
    points = np.random.default_rng(0).normal(size=(100, 20))
    np.testing.assert_array_equal(matrix_of(points * factor + offset, k=5), by_brute_force(points, 5))


def test_ties_do_not_depend_on_threads_or_the_order_of_rows():
    frame = pd.DataFrame(np.random.default_rng(0).integers(2, size=(3000, 20))).drop_duplicates()
    first = cq.Graph.from_points(frame, threads=1)
    other = cq.Graph(cq.Graph.from_points(frame[::-1], threads=3), nodes=first.nodes)
    pd.testing.assert_frame_equal(first.to_frame(), other.to_frame())


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_array])
def test_equal_rows_end_in_one_community(form):
    points, _ = make_blobs(300, 12, centers=3, random_state=0)
    graph = cq.Graph.from_points(form(np.concatenate([points, points[[5] * 200]])))
    assert cq.detect(graph).labels()[[5, *range(300, 500)]].nunique() == 1
    assert graph.degrees().min() >= 15
    assert "200 of 500 points repeat another" in graph.notes[0]


@pytest.mark.parametrize("n", [0, 1, 2, 15])
def test_fewer_rows_than_k_are_all_joined(n):
    graph = cq.Graph.from_points(np.arange(n)[:, None])
    assert (graph.n_nodes, graph.n_edges) == (n, n * (n - 1) // 2)
    assert any("joined to all others" in note for note in graph.notes) == (n > 1)


def test_frames_and_files_name_the_nodes():
    frame = pd.DataFrame(
        np.random.default_rng(0).normal(size=(20, 3)), [f"cell {i}" for i in range(20)], list("xyz")
    )
    expected = cq.Graph.from_points(frame.to_numpy(), k=3, nodes=frame.index).to_frame()
    for graph in (
        cq.Graph.from_points(frame, k=3),
        cq.Graph.from_points(pl.from_pandas(frame), k=3, nodes=frame.index),
        cq.Graph.from_points(io.StringIO(frame.to_csv()), k=3),
    ):
        pd.testing.assert_frame_equal(graph.to_frame(), expected)


@pytest.mark.parametrize(
    ("points", "options", "message"),
    [
        ([[1, 2], [0, 0]], {"metric": "cosine"}, "the row 1 has only zeros"),
        (sparse.csr_array([[0, 0], [1, 2]]), {"metric": "cosine"}, "the row 0 has only zeros"),
        ([[1, 2], [3, 3]], {"metric": "correlation"}, "the row 1 has one value throughout"),
        (pd.DataFrame({"x": [1, None]}, ["a", "b"]), {}, "the row 'b' has NaN in the column 'x'"),
        (pd.DataFrame({"x": pd.array([1, None], "Int64")}), {}, "has NaN"),
        (sparse.csr_array([[0, 0], [0, np.inf]]), {}, "the row 1 has inf in the column 1"),
        (pd.DataFrame({"x": [1, 2], "kind": ["a", "b"]}), {}, "the columns 'kind' are not"),
        (pd.DataFrame({"x": pd.Categorical([1, 2])}), {}, "the columns 'x' are not"),
        (pl.DataFrame({"x": ["1", "2"]}), {}, "the columns 'x' are not"),
        (np.array([["1"], ["2"]]), {}, "real numbers"),
        (np.array([[1j], [2]]), {}, "real numbers"),
        (pd.DataFrame({"x": [1, 2]}, ["a", "a"]), {}, "some repeat"),
        (io.StringIO("1.5,2\n3,4\n"), {}, "needs a header"),
        ([1, 2, 3], {}, "reshape"),
        ([[1], [2]], {"nodes": ["a"]}, "1 labels, but there are 2"),
        ([[1], [2]], {"k": 0}, "k must be"),
        ([[1], [2]], {"weighting": "count"}, "jaccard"),
    ],
)
def test_points_without_distances_are_refused(points, options, message):
    with pytest.raises(cq.InputError, match=message):
        cq.Graph.from_points(points, **options)


def test_uneven_scales_and_ids_are_told():
    wine = load_wine(as_frame=True).data
    assert "'proline' has a standard deviation of 314" in repr(cq.detect(cq.Graph.from_points(wine)))
    assert len(cq.Graph.from_points((wine / wine.std()).assign(same=1e6)).notes) == 1
    with pytest.warns(cq.GuessWarning, match="'wine_id' looks like ids"):
        cq.Graph.from_points(wine.assign(wine_id=wine.index))
    for measurements in wine.iloc[:, 5:8] + np.random.default_rng(0).random((178, 3)), wine.to_numpy():
        with pytest.raises(cq.InputError, match=r"Graph\.from_points"):
            cq.Graph(measurements)


@pytest.mark.parametrize("metric", ["euclidean", "cosine", "manhattan"])
def test_the_approximate_search_finds_nearly_the_exact_graph_on_any_threads(monkeypatch, metric):
    points, _ = make_blobs(9000, 10, centers=5, random_state=0)
    exact = cq.Graph.from_points(points, metric=metric)
    monkeypatch.setattr(searching, "_MOST_EXACT_WORK", 0)
    rough, again = (cq.Graph.from_points(points, metric=metric, threads=threads) for threads in (1, 3))
    assert ("exact" in exact.notes[-1], "approximate" in rough.notes[-1]) == (True, True)
    assert (exact.to_scipy() * rough.to_scipy()).nnz > 0.98 * 2 * max(exact.n_edges, rough.n_edges)
    pd.testing.assert_frame_equal(rough.to_frame(), again.to_frame())


@pytest.mark.parametrize("options", [{}, {"n_communities": 10}])
def test_the_digits_are_found(options):
    pictures, digits = load_digits(return_X_y=True)
    labels = CommunityClustering(**options).fit_predict(pictures)
    assert cq.scores.ari(labels, digits) >= 0.85
    assert (
        labels.tolist()
        == cq.detect(cq.Graph.from_points(pictures, weighting=None), **options).labels().tolist()
    )


@pytest.mark.filterwarnings("ignore::sklearn.exceptions.SkipTestWarning")
def test_the_estimator_passes_scikit_learns_checks():
    assert {check["status"] for check in check_estimator(CommunityClustering())} <= {"passed", "skipped"}


def test_the_estimator_in_a_pipeline():
    wine = load_wine(as_frame=True)
    frame = wine.data.rename(index="wine {}".format)
    pipeline = make_pipeline(
        StandardScaler().set_output(transform="pandas"), CommunityClustering(n_communities=3)
    )
    assert cq.scores.ari(pipeline.fit_predict(frame), wine.target.to_numpy()) > 0.8
    assert pipeline[-1].communities_.labels().index.equals(frame.index)


def test_an_unassigned_row_is_minus_one():
    points = np.concatenate(
        [np.random.default_rng(0).random((200, 1)) * 1e-3 + np.arange(200)[:, None], [[1e5]] * 4]
    )
    assert CommunityClustering(k=3, n_communities=2).fit(points).labels_[-5:].tolist()[1:] == [-1] * 4


def test_importing_the_package_imports_neither_library():
    code = "import sys, cliquecd; print({'sklearn', 'faiss', 'bokeh'} & sys.modules.keys())"
    assert run_python(code) == "set()"


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_array])
def test_rounding_does_not_decide_the_neighbours_of_far_groups(form):
    points = np.random.default_rng(0).normal(size=(300, 20))
    points[150:] += 1e9
    np.testing.assert_array_equal(matrix_of(form(points), k=10), by_brute_force(points, 10))


def test_a_shuffled_frame_keeps_its_rows_in_a_file_and_is_not_scored_in_silence(tmp_path):
    wine = load_wine(as_frame=True)
    frame = wine.data.sample(frac=1, random_state=0)
    frame.to_parquet(tmp_path / "a.parquet")
    frame.rename_axis("index").to_csv(tmp_path / "a.csv")
    for name in "a.parquet", "a.csv":
        pd.testing.assert_frame_equal(
            *(cq.Graph.from_points(data).to_frame() for data in (tmp_path / name, frame))
        )
    with pytest.warns(cq.GuessWarning, match="in another order"):
        cq.scores.ari(CommunityClustering().fit_predict(frame), wine.target[frame.index])
    with pytest.warns(cq.GuessWarning, match="'cell' looks like ids"):
        CommunityClustering().fit(frame.reset_index(names="cell"))
    with pytest.raises(cq.InputError, match="line 4: the row is empty"):
        cq.Graph.from_points(io.StringIO("x\n1\n2\n\n10\n"))
