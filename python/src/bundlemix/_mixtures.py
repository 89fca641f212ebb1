"""Mixtures as arrays, to Java and back."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import numpy.typing as npt

from ._jvm import doubles, integers, java_class, real

SINGLE_ROUNDING = 1e-2


class Mixture(NamedTuple):
    """Weights, means as points of the manifold, and covariances in the coordinates of its frame."""

    weights: npt.NDArray[np.float64]
    means: npt.NDArray[np.float64]
    covariances: npt.NDArray[np.float64]


class Mixtures(Mapping[str, Mixture]):
    """Mixtures by name. They remember their manifold and frame, so any function takes them back as they were."""

    def __init__(self, by_name: dict[str, Mixture], text: str) -> None:
        self._by_name = by_name
        self.text = text

    def __getitem__(self, name: str) -> Mixture:
        return self._by_name[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._by_name)

    def __len__(self) -> int:
        return len(self._by_name)

    def __repr__(self) -> str:
        return f"Mixtures({self._by_name})"


def from_java(call: Any, name: str) -> Mixtures:
    stored = call.mixtures(name)
    mixtures = {}
    for key, mixture in zip(stored.names(), stored.mixtures()):
        components = list(mixture.components())
        mixtures[str(key)] = Mixture(
            np.array(mixture.weights()),
            np.array([np.array(each.mean()) for each in components]),
            np.array([np.array(each.covariance().matrix()) for each in components]),
        )
    return Mixtures(mixtures, str(call.text(name)))


def to_java(mixtures: Sequence[Any], manifold: str) -> Any:
    """Takes triples of weights, means and covariances, and scikit-learn's fitted GaussianMixtures."""
    triples = [arrays(mixture, f"mixture {index}") for index, mixture in enumerate(mixtures)]
    shapes = {(each.means.shape[1], each.covariances.shape[1]) for each in triples}
    if len(shapes) != 1:
        raise ValueError("the mixtures differ in dimension" if shapes else "there are no mixtures")
    values = np.concatenate([part.reshape(-1) for each in triples for part in each])
    sizes = integers([len(each.weights) for each in triples])
    return java_class("cli.GivenMixtures")(manifold, *shapes.pop(), sizes, doubles(values))


def arrays(mixture: Any, what: str) -> Mixture:
    if hasattr(mixture, "covariance_type"):
        return _of_sklearn(mixture, what)
    if not isinstance(mixture, (tuple, list)) or len(mixture) != 3:
        raise ValueError(f"{what} is neither (weights, means, covariances) nor a fitted GaussianMixture")
    weights, means, covariances = (real(part, what) for part in mixture)
    single = getattr(mixture[2], "dtype", None) == np.float32
    count = len(weights) if weights.ndim == 1 else -1
    square = covariances.ndim == 3 and covariances.shape[1] == covariances.shape[2]
    if means.ndim != 2 or not square or not count == len(means) == len(covariances):
        shapes = f"{weights.shape}, {means.shape} and {covariances.shape}"
        raise ValueError(f"{what} has arrays of shapes {shapes}, and needs (k,), (k, d) and (k, d, d)")
    return Mixture(weights, means, _symmetric(covariances) if single else covariances)


def _symmetric(matrices: npt.NDArray[np.float64]) -> npt.NDArray[np.float64]:
    """Takes out what cancellation in single precision leaves. Java refuses any more than that."""
    mirrored = np.swapaxes(matrices, -1, -2)
    rounded = np.abs(matrices - mirrored).max(initial=0) <= SINGLE_ROUNDING * np.abs(matrices).max(initial=0)
    return (matrices + mirrored) / 2 if rounded else matrices


def _of_sklearn(model: Any, what: str) -> Mixture:
    if not hasattr(model, "means_"):
        raise ValueError(f"{what} is a GaussianMixture that has not been fitted")
    count, width = model.means_.shape
    covariances = real(model.covariances_, what)
    if model.covariance_type in ("diag", "spherical"):
        covariances = covariances.reshape(count, -1, 1) * np.eye(width)
    full = np.broadcast_to(_symmetric(covariances), (count, width, width))
    return Mixture(real(model.weights_, what), real(model.means_, what), full)
