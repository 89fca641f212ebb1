"""A study gives the same findings from frames as from files, however its rows are shuffled and filtered."""

import numpy as np
import pandas as pd
import pytest

import bundlemix

pytestmark = pytest.mark.filterwarnings("ignore::bundlemix.BundlemixWarning")
COUNT = 24


def variables(random):
    """Each with the options by which a file says what its type does."""
    level = random.permutation(np.arange(COUNT) % 3)
    return {
        "age": (random.uniform(1, 9, COUNT), {}),
        "litter": (random.integers(1, 7, COUNT), {}),
        "diet": (np.array(["none", "null", "10 µM, daily"])[level], {}),
        "male": (random.permutation(np.arange(COUNT) % 2 == 0), {}),
        "cage": (pd.Categorical(random.permutation(level), [2, 0, 1]), {"level": ["cage=2", "cage=0", "cage=1"]}),
        "born": (pd.Timestamp("2023-03-20", tz="Europe/Lisbon") + pd.to_timedelta(random.permutation(COUNT), "D"), {}),
    }


def keys(random):
    return [
        pd.Index([f"s{i}" for i in range(COUNT)]),
        pd.Index(100000 * (1 + random.permutation(COUNT))),
        pd.Index(0.25 * (1 + random.permutation(COUNT))),
        pd.date_range("2024-01-01", periods=COUNT),
    ]


def design_matrix(column):
    if column.dtype.kind == "M":
        return ((column - column.min()) / pd.Timedelta(days=1)).to_numpy()[:, None]
    numeric = column.dtype.kind in "fi"
    return column.to_numpy(float)[:, None] if numeric else pd.get_dummies(column).to_numpy(float)


@pytest.mark.parametrize("seed", range(24))
def test_frames_and_files_agree(seed, tmp_path):
    random = np.random.default_rng(seed)
    known = variables(random)
    terms = list(random.choice(list(known), 2, replace=False))
    key, rows_each = keys(random)[seed % 4], 1 if seed % 8 < 4 else 12
    sheet = pd.DataFrame({name: values for name, (values, _) in known.items()}).set_axis(key)
    first = design_matrix(sheet[terms[0]])[:, 0]
    centres = random.normal(size=(COUNT, 2)) + 3 * (first / first.std())[:, None]
    data = pd.DataFrame(centres.repeat(rows_each, axis=0), columns=["u", "v"], index=key.repeat(rows_each))
    data += random.normal(size=data.shape) * (rows_each > 1)
    data = data[~data.index.isin(random.choice(key, 3))].sample(frac=1, random_state=seed)
    sheet = sheet.sample(frac=1, random_state=seed + 100)

    role = "id" if rows_each == 1 else "population"
    data.rename_axis(role).to_csv(tmp_path / "data.csv")
    sheet.rename_axis(role).reset_index().iloc[:, ::-1].to_csv(tmp_path / "sheet.csv", index=False)
    options = {"terms": "+".join(terms), "estimator": "gaussian", "permutations": 99}
    told = {name: value for term in terms for name, value in known[term][1].items()}
    read = bundlemix.analyze(tmp_path / "data.csv", "euclidean", sheet=tmp_path / "sheet.csv", **options, **told)
    given = data if rows_each == 1 else data.rename_axis(role)
    in_column = sheet.rename_axis("key").reset_index() if seed % 3 == 0 else sheet
    found = bundlemix.analyze(given, "euclidean", sheet=in_column, **options)

    assert found.headline == read.headline
    pd.testing.assert_frame_equal(pd.DataFrame(found.result["terms"]), pd.DataFrame(read.result["terms"]))
    pd.testing.assert_frame_equal(found.effects, read.effects)
    if rows_each == 1:
        model = np.column_stack([np.ones(len(data)), design_matrix(sheet.loc[data.index, terms[0]])])
        residuals = data - model @ np.linalg.lstsq(model, data, rcond=None)[0]
        right = 1 - (residuals**2).to_numpy().sum() / ((data - data.mean()) ** 2).to_numpy().sum()
        assert found.result["terms"][0]["rSquared"] == pytest.approx(right)
    else:
        tidy = bundlemix.analyze(given.sort_index(), "euclidean", sheet=sheet.sort_index(), **options)
        assert found.result["terms"][0]["rSquared"] == pytest.approx(tidy.result["terms"][0]["rSquared"])
