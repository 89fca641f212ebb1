"""What a data frame knows of its rows and columns reaches the analysis."""

import datetime
import warnings

import anndata
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from scipy.spatial.transform import Rotation
from sklearn.mixture import GaussianMixture

import bundlemix
from bundlemix import BundlemixWarning

pytestmark = pytest.mark.filterwarnings("ignore::bundlemix.BundlemixWarning")
QUICK = {"estimator": "gaussian", "permutations": 99}


def specimens(count=16):
    random = np.random.default_rng(1)
    group = np.resize(["a", "b"], count)
    return pd.DataFrame({"u": random.normal(size=count) + 5 * (group == "b"), "v": random.normal(size=count),
                         "group": group})


def explained(table):
    values = table[["u", "v"]]
    within = values - values.groupby(table["group"]).transform("mean")
    return pytest.approx(1 - (within**2).to_numpy().sum() / ((values - values.mean()) ** 2).to_numpy().sum())


def r_squared(*arguments, **options):
    return bundlemix.analyze(*arguments, "euclidean", **QUICK, **options).result["terms"][0]["rSquared"]


def cells():
    random = np.random.default_rng(2)
    frame = pd.DataFrame({"donor": np.repeat(list("pqrstuvw"), 20).astype(object), "arm": np.repeat(["c", "t"], 80)})
    return frame.assign(u=random.normal(size=160) + np.repeat(random.normal(size=8), 20), v=random.normal(size=160))


def means(given, **options):
    found = bundlemix.fit(given, "euclidean", estimator="gaussian", **options)
    return {name: mixture.means[0] for name, mixture in found.mixtures.items()}


def said(work):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        work()
    return [str(each.message) for each in caught if each.category is BundlemixWarning]


def test_an_integer_index_names_the_rows():
    table = specimens()
    shuffled, other = table.sample(frac=1, random_state=0), table.sample(frac=1, random_state=1)
    assert r_squared(shuffled[["u", "v"]], sheet=shuffled[["group"]]) == explained(table)
    assert r_squared(shuffled[["u", "v"]], sheet=other["group"]) == explained(table)
    assert r_squared(table[["u", "v"]].iloc[1:], sheet=table[["group"]]) == explained(table.iloc[1:])


def test_rows_that_only_one_side_has_reordered_are_warned_of():
    table = specimens()
    with pytest.warns(BundlemixWarning, match="matched by its index.*position 0"):
        assert r_squared(table[["u", "v"]].iloc[::-1], sheet=table[["group"]]) == explained(table)
    with pytest.warns(BundlemixWarning, match="16 rows for 12 observations"):
        r_squared(table[["u", "v"]].iloc[4:].reset_index(drop=True), sheet=table[["group"]])
    with pytest.raises(ValueError, match="the sheet: '7' has no row"):
        r_squared(table[["u", "v"]].drop(3), sheet=table[["group"]].drop(7))


def test_a_column_that_both_tables_have_names_the_rows():
    table = specimens().assign(fish=[f"f{i}" for i in range(16)])
    sheet = table[["group", "fish"]].iloc[::-1].reset_index(drop=True)
    assert r_squared(table.drop(columns="group"), sheet=sheet) == explained(table)
    with pytest.warns(BundlemixWarning, match="the data lack the names in column 'fish'"):
        r_squared(table[["u", "v"]].to_numpy(), sheet=sheet, terms="group")


@pytest.mark.parametrize("index", [pd.Index(list("dacb"), dtype="string"), pd.Index([47, 13, 29, 11], name="museum")])
def test_an_index_is_no_coordinate(index):
    found = bundlemix.pairwise(pd.DataFrame({"u": [0.0, 3, 1, 2], "v": [0.0, 4, 5, 1]}, index=index), "euclidean")
    assert list(found.index) == [str(name) for name in index] and found.iloc[0, 1] == pytest.approx(5)


def test_columns_that_both_tables_have_must_agree():
    table = specimens().assign(tag=7 * np.arange(16))
    with pytest.warns(BundlemixWarning, match="disagree in column 'tag'.*data have '0'.*has '105'"):
        r_squared(table.drop(columns="group"), sheet=table[["group", "tag"]].iloc[::-1].reset_index(drop=True),
                  terms="group")
    donors = pd.DataFrame({"arm": list("cccctttc")}, index=list("pqrstuvw"))
    with pytest.warns(BundlemixWarning, match="disagree in column 'arm': for the population 'w'"):
        r_squared(cells(), sheet=donors, population_column="donor")


@pytest.mark.parametrize("first", [0, 1])
def test_keys_that_count_are_names_all_the_same(first):
    clouds = {first + p: np.random.default_rng(p).normal(size=(20, 2)) + 9 * (p % 2) for p in range(6)}
    sheet = pd.DataFrame({"arm": ["c", "t"] * 3, "well": list(clouds)}).iloc[[2, 0, 1, 5, 3, 4]].reset_index(drop=True)
    assert r_squared(clouds, sheet=sheet, terms="arm") > 0.95
    with pytest.warns(BundlemixWarning, match="both column 'well' and column 'run'"):
        r_squared(clouds, sheet=sheet.assign(run=list(clouds)), terms="arm")


def test_a_merged_table_keeps_its_donors_and_warns_of_their_numbers():
    frame = cells().assign(age=np.repeat(np.arange(30, 70, 5), 20))
    with pytest.warns(BundlemixWarning, match="column 'age' is the same throughout each population"):
        found = bundlemix.analyze(frame, "euclidean", population_column="donor", sheet=frame[["donor", "arm"]],
                                  terms="arm", **QUICK)
    assert len(found.profiles) == 8
    data = anndata.AnnData(frame[["u", "v"]].to_numpy(), obs=frame[["donor", "age"]].rename(index=str),
                           var=pd.DataFrame(index=["CD4", "age"]))
    assert len(bundlemix.analyze(data, "euclidean", population_column="donor", terms="age", **QUICK).profiles) == 8
    data.obs["counts"] = np.arange(160)
    warned = said(lambda: r_squared(data, sheet=data.obs, population_column="donor", terms="age"))
    assert not [warning for warning in warned if "disagree" in warning]


def test_a_sheet_of_times_matches_their_periods():
    hours = pd.date_range("2024-01-01", "2024-06-30", freq="600min", tz="America/New_York")
    frame = pd.DataFrame({"u": np.sin(np.arange(len(hours))) + 9 * (hours.month % 2)}, index=hours)
    sheet = (frame.resample("MS").mean() > 4).iloc[::-1].rename(columns={"u": "odd"})
    assert r_squared(frame, sheet=sheet, period="month") > 0.95


def test_a_missing_donor_is_a_missing_value():
    frame = cells()
    frame.loc[[3, 159], "donor"] = None
    options = {"population_column": "donor", "terms": "arm", **QUICK}
    with pytest.raises(ValueError, match="row 3: column 'donor' is missing.*2 rows; skip_invalid=True"):
        bundlemix.analyze(frame, "euclidean", **options)
    assert len(bundlemix.analyze(frame, "euclidean", skip_invalid=True, **options).profiles) == 8


def test_the_donors_stay_the_replicates_beside_a_sheet_of_cells():
    frame = cells().rename(index="cell{}".format)
    found = bundlemix.analyze(frame.drop(columns="arm"), "euclidean", population_column="donor", sheet=frame["arm"],
                              **QUICK)
    assert list(found.profiles.index) == list("pqrstuvw")


def test_ordered_categories_order_a_series():
    stages = ["seed", "sprout", "leaf", "bud", "flower", "fruit"]
    frame = pd.DataFrame({"stage": pd.Categorical(stages * 9, stages, ordered=True), "u": np.arange(54.0)})
    assert list(means(frame.sample(frac=1, random_state=0), population_column="stage")) == stages


def test_categories_of_digits_are_a_factor_in_their_order():
    table = specimens(18).drop(columns="group").assign(leiden=pd.Categorical(list("012") * 6, list("201")))
    assert bundlemix.pairwise(table, "euclidean").equals(bundlemix.pairwise(table[["u", "v"]], "euclidean"))
    data = anndata.AnnData(table[["u", "v"]].to_numpy(), obs=table[["leiden"]].rename(index=str))
    found = bundlemix.analyze(data, "euclidean", terms="leiden", **QUICK)
    assert found.result["terms"][0]["df"] == 2 and set(found.effects["against"]) == {"2"}


def test_times_keep_their_zone():
    hours = pd.date_range("2023-10-28 22:00", periods=60, freq="60min", tz="Europe/Berlin")
    frame = pd.DataFrame({"u": np.arange(60.0)}, index=hours)
    by_day = frame["u"].groupby(hours.date).mean()
    assert means(frame, period="day") == {str(day): pytest.approx([mean]) for day, mean in by_day.items()}
    repeated = pd.DataFrame({"hour": hours[:8].repeat(3), "u": np.arange(24.0)})
    assert list(means(repeated, population_column="hour")) == [str(hour) for hour in hours[:8]]


@pytest.mark.parametrize("keys", [
    pd.date_range("2024-01-01", periods=6), [datetime.date(2024, 1, day) for day in range(1, 7)],
    [0.1, 1.0, 2.5, 1e-9, 3e7, 4.0], np.float32([0.1, 0.2, 0.3, 0.4, 0.5, 0.6]), [2**60 + i for i in range(6)],
])
def test_keys_of_any_type_match_their_own_sheet(keys):
    random = np.random.default_rng(0)
    clouds = [random.normal(size=(20, 2)) + 9 * (p % 2) for p in range(6)]
    sheet = pd.DataFrame({"arm": ["c", "t"] * 3}, index=pd.Index(keys, name="key")).iloc[[2, 0, 1, 5, 3, 4]]
    long = pd.DataFrame(np.vstack(clouds), columns=["u", "v"]).assign(key=pd.Index(keys).repeat(20))
    for given, more in ((dict(zip(keys, clouds)), {}), (pd.Series(clouds, keys), {}),
                        (long, {"population_column": "key"})):
        assert r_squared(given, sheet=sheet, **more) > 0.95


def test_a_date_is_one_slope_and_is_told_as_a_date():
    days = pd.Timestamp("2024-03-01") + pd.to_timedelta(np.repeat([0, 3, 10, 30], 4), unit="D")
    table = specimens().assign(day=days.date, u=lambda own: 0.1 * own["v"] + days.dayofyear).drop(columns="group")
    found = bundlemix.analyze(table, "euclidean", terms="day", **QUICK)
    assert found.result["terms"][0]["df"] == 1 and found.effects.loc[0, "against"] == "2024-03-04"
    assert bundlemix.analyze(table, "euclidean", terms="day", factor="day", **QUICK).result["terms"][0]["df"] == 3


def test_an_anndata_is_read_by_layer_by_exact_names_and_from_disk(tmp_path):
    values = np.random.default_rng(0).poisson(2, size=(30, 3)).astype(np.float32)
    obs = pd.DataFrame({"donor": pd.Categorical(["p", "q"] * 15)}, index=[f"c{i}" for i in range(30)])
    data = anndata.AnnData(scipy.sparse.csr_matrix(values), obs=obs, var=pd.DataFrame(index=["Cd4", "CD4", "1,3-BPG"]),
                           layers={"twice": 2 * values})
    right = values[1::2].mean(axis=0, dtype=float)
    assert means(data, population_column="donor", layer="twice")["q"] == pytest.approx(2 * right)
    assert means(data, population_column="donor", columns=["1,3-BPG", "CD4"])["q"] == pytest.approx(right[:0:-1])
    data.write_h5ad(tmp_path / "cells.h5ad")
    backed = anndata.read_h5ad(tmp_path / "cells.h5ad", backed="r")
    assert means(backed, population_column="donor")["q"] == pytest.approx(right)
    data.obs["weight"] = values[:, 0]
    with pytest.warns(BundlemixWarning, match='\'weight\' was taken for.*weight_column="none"'):
        means(data, population_column="donor")
    assert means(data, population_column="donor", weight_column="none")["q"] == pytest.approx(right)


def test_landmarks_are_paired_by_their_columns_names():
    shapes = np.array([[0, 0], [4, 0], [5, 3], [1, 2]]) + np.random.default_rng(0).normal(0, 0.1, size=(5, 4, 2))
    right = bundlemix.pairwise(shapes, "landmarks").to_numpy()
    parts = ["nose", "ear", "hip", "tail"]
    tracked = pd.DataFrame(np.dstack([shapes, np.full((5, 4), 0.9)]).reshape(5, -1),
                           columns=pd.MultiIndex.from_product([["net"], parts, ["x", "y", "likelihood"]]))
    pivoted = pd.DataFrame(shapes.transpose(0, 2, 1).reshape(5, -1),
                           columns=pd.MultiIndex.from_product([["x", "y"], range(4)]))
    for frame in (tracked, pivoted):
        np.testing.assert_allclose(bundlemix.pairwise(frame, "landmarks:dim=2"), right, atol=1e-12)


def test_rotations_come_as_scipys_or_as_angles():
    turns = Rotation.from_rotvec(np.random.default_rng(0).normal(size=(4, 3)))
    right = pytest.approx((turns[0].inv() * turns[1]).magnitude())
    assert bundlemix.pairwise(turns, "so3").iloc[0, 1] == right
    assert bundlemix.pairwise(turns.as_euler("ZXZ"), "so3", euler="ZXZ", angles="radians").iloc[0, 1] == right
    with pytest.warns(BundlemixWarning, match="moving axes"):
        bundlemix.pairwise(turns.as_euler("xyz"), "so3", euler="xyz", angles="radians")


def test_angles_of_a_direction_may_have_a_stem():
    frame = pd.DataFrame({"dir_dec": [0.0, 180], "dir_inc": [60.0, 70]})
    assert bundlemix.pairwise(frame, "sphere").iloc[0, 1] == pytest.approx(np.radians(50))


@pytest.mark.parametrize("size", [3, 6, 10, 15, 28])
def test_a_stack_of_symmetric_matrices_is_one_population(size):
    stack = np.stack([scale * np.eye(size) for scale in (1, np.e, 2, 3)])
    assert bundlemix.pairwise(stack, "spd").iloc[0, 1] == pytest.approx(np.sqrt(size))


def test_a_mask_within_a_list_is_kept():
    rows = [np.ma.masked_equal(row, -999) for row in ([1.0, 2], [3, -999], [5, 6])]
    with pytest.raises(ValueError, match="skip_invalid=True"):
        means({"a": rows})
    assert means({"a": rows}, skip_invalid=True)["a"] == pytest.approx([3, 4])


def test_single_precision_may_leave_a_covariance_a_little_asymmetric():
    model = GaussianMixture(1, covariance_type="tied")
    model.weights_, model.means_ = np.float32([1]), np.float32([[800, 800]])
    model.covariances_ = np.float32([[400, 200.02], [199.98, 300]])
    assert bundlemix.mw2(model, ([1], [[803, 804]], [[[400, 200], [200, 300]]])) == pytest.approx(5)


def test_whole_numbers_get_no_warning():
    assert said(lambda: bundlemix.pairwise(pd.DataFrame({"u": [1, 5, 2], "v": [7, 3, 3]}), "euclidean")) == []


def test_errors_name_the_users_row_column_and_argument():
    table = specimens().rename(index="fish{}".format)
    table.loc["fish2", "v"] = np.nan
    with pytest.raises(ValueError, match="^data frame, row 'fish2': column 'v'.*columns=.*is missing"):
        r_squared(table, terms="group")
    with pytest.raises(ValueError, match="^the matrix, row 1: column '0' is missing"):
        bundlemix.changepoints(np.array([[0, 1], [np.nan, 0]]))
    with pytest.raises(ValueError, match="two populations are called '1'"):
        means({1: np.eye(3), "1": np.eye(3)})
    with pytest.raises(ValueError, match="^like is on euclidean"):
        bundlemix.fit([np.eye(3)], "sphere", like=bundlemix.fit([np.eye(3)], "euclidean", estimator="gaussian"))
