"""The arguments of ``voips`` as flat arrays: labels as codes, and numbers as floats."""

from typing import Any, NamedTuple

import numpy as np

from voipdb.errors import NotationError
from voipdb.surface.arrays import Array, Indices

_LARGEST_TABLE = 1 << 20
_TRUTH_VALUES = frozenset({bool, np.bool_})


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
        if array.dtype.kind == "O" and _has_truth_value(array.ravel().tolist()):
            raise TypeError
        return np.broadcast_to(np.asarray(array, dtype=float), shape).ravel()
    except (TypeError, ValueError):
        raise NotationError(f"{what} must be numbers") from None


def _has_truth_value(items: list[Any]) -> bool:
    """Whether True or False is among them, which would pass for 1 and 0."""
    return not _TRUTH_VALUES.isdisjoint(map(type, items))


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
        try:
            distinct, codes = _distinct_items(flat.tolist(), flat.dtype.kind == "O")
        except TypeError:
            raise NotationError(f"each {what} must be text or a number") from None
    return Labels(distinct, np.broadcast_to(codes.reshape(array.shape), shape).ravel())


def _distinct_items(items: list[Any], may_be_mixed: bool) -> Labels:
    keys, distinct = items, list(dict.fromkeys(items))
    places = {item: place for place, item in enumerate(distinct)}
    if may_be_mixed and (0 in places or 1 in places) and _has_truth_value(items):
        keys = [(type(item), item) for item in items]
        places = {key: place for place, key in enumerate(dict.fromkeys(keys))}
        distinct = [item for _, item in places]
    return Labels(distinct, np.fromiter(map(places.__getitem__, keys), np.intp, len(keys)))


def of_numbers(values: Array) -> Labels:
    """Numbers as labels, with None for NaN."""
    if len(values) and (values == values[0]).all():
        return Labels([float(values[0])], np.zeros(len(values), dtype=np.intp))
    distinct, codes = np.unique(values, return_inverse=True)
    return Labels([None if np.isnan(each) else each for each in distinct.tolist()], codes)


def paired(first: Labels, second: Labels) -> Labels:
    """The distinct pairs of two arrays of labels."""
    if len(second.distinct) == 1:
        return Labels([(each, second.distinct[0]) for each in first.distinct], first.codes)
    size = len(second.distinct)
    keys, codes = compact(first.codes * size + second.codes)
    return Labels(
        [(first.distinct[key // size], second.distinct[key % size]) for key in keys.tolist()], codes
    )
