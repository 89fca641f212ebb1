"""Prints scikit-learn's adjusted Rand index on one labelled file: with K given, and with K chosen up to a bound."""

import sys
from importlib import import_module

# None of these libraries has type annotations.
pd, metrics, mixture = (import_module(name) for name in ("pandas", "sklearn.metrics", "sklearn.mixture"))


def main(file: str, given: int, most: int) -> None:
    """The BIC chooses among the four covariance types, each fitted as the best of three starts."""
    rows = pd.read_csv(file)
    values = rows.drop(columns="label").to_numpy()
    models = [
        mixture.GaussianMixture(count, covariance_type=form, n_init=3, random_state=0).fit(values)
        for count in range(1, most + 1)
        for form in ("full", "tied", "diag", "spherical")
    ]
    for rivals in ([model for model in models if model.n_components == given], models):
        best = min(rivals, key=lambda model: float(model.bic(values)))
        print(metrics.adjusted_rand_score(rows["label"], best.predict(values)), end=" ")


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))
