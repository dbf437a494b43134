"""The arguments of ``voips`` as flat arrays: labels as codes, and numbers as floats."""

from typing import Any, NamedTuple

import numpy as np

from voipdb.errors import NotationError
from voipdb.query.arrays.evaluation import Array, Indices

_LARGEST_TABLE = 1 << 20


class Labels(NamedTuple):
    """The distinct values of an array, and each entry's place among them."""

    distinct: list[Any]
    codes: Indices


def as_array(value: Any, what: str) -> Any:
    """A scalar, a list, an array or a pandas column, as an array that keeps its items' types."""
    try:
        return (
            np.array(value, dtype=object) if isinstance(value, list | tuple) else np.asarray(value)
        )
    except ValueError:
        raise NotationError(f"{what} is not an array of one shape") from None


def numbers(array: Any, shape: tuple[int, ...], what: str) -> Array:
    """A flat array of floats, in which what is missing is NaN."""
    try:
        if array.dtype.kind not in "iufOUS":
            raise TypeError
        return np.broadcast_to(np.asarray(array, dtype=float), shape).ravel()
    except (TypeError, ValueError):
        raise NotationError(f"{what} must be numbers") from None


def compact(keys: Indices) -> tuple[Indices, Indices]:
    """As np.unique with its inverse; with no sort where the keys are small."""
    if (
        len(keys)
        and keys.min() >= 0
        and (size := int(keys.max()) + 1) < min(_LARGEST_TABLE, 100 * len(keys))
    ):
        present = np.zeros(size, dtype=bool)
        present[keys] = True
        return np.flatnonzero(present), (np.cumsum(present) - 1).take(keys)
    distinct, codes = np.unique(keys, return_inverse=True)
    return distinct, codes


def labels(array: Any, shape: tuple[int, ...], what: str) -> Labels:
    """Each distinct element, orbital or configuration then needs reading only once."""
    flat = np.ascontiguousarray(array).ravel()
    if flat.dtype.kind in "iu":
        keys, codes = compact(flat.astype(np.intp, copy=False))
        distinct = keys.tolist()
    elif flat.dtype == np.dtype("U2") and flat.size and flat.view(np.uint32).max() < 128:
        letters = flat.view(np.uint32)
        keys, codes = compact((letters[::2] * 128 + letters[1::2]).astype(np.intp))
        distinct = [(chr(key // 128) + chr(key % 128)).rstrip("\0") for key in keys.tolist()]
    else:
        items = flat.tolist()
        try:
            places = {item: place for place, item in enumerate(dict.fromkeys(items))}
        except TypeError:
            raise NotationError(f"each {what} must be text or a number") from None
        distinct, codes = (
            list(places),
            np.fromiter(map(places.__getitem__, items), np.intp, len(items)),
        )
    return Labels(distinct, np.broadcast_to(codes.reshape(array.shape), shape).ravel())


def paired(first: Labels, second: Labels) -> Labels:
    """The distinct pairs of two arrays of labels."""
    if len(second.distinct) == 1:
        return Labels([(each, second.distinct[0]) for each in first.distinct], first.codes)
    size = len(second.distinct)
    keys, codes = compact(first.codes * size + second.codes)
    return Labels(
        [(first.distinct[key // size], second.distinct[key % size]) for key in keys.tolist()], codes
    )
