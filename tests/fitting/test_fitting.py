"""Splines, processes and potentials, against cases with exact answers."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from voipdb.fitting.gaussian_process import Kernel, condition
from voipdb.fitting.potentials import Belief, potentials
from voipdb.fitting.smoothing import fill, least_move, roughness
from voipdb.fitting.spline import Spline, linear

COEFFICIENTS = st.lists(st.floats(-5, 5), min_size=4, max_size=4)
KERNEL = Kernel(np.ones(1), np.full((1, 1), 2.0), 0.01)


@given(st.integers(3, 9), st.floats(0, 1), COEFFICIENTS)
def test_the_spline_gives_any_quadratic_back(size, share, coefficients):
    x, values = share * (size - 1), np.polyval(coefficients[:3], np.arange(size)).tolist()
    assert Spline.through((size,), values)([x]) == approx(np.polyval(coefficients[:3], x), abs=1e-9)


@given(st.integers(4, 9), st.floats(0, 1), COEFFICIENTS)
def test_its_difference_gives_that_of_any_cubic(size, share, cubic):
    x, values = share * (size - 2), np.polyval(cubic, np.arange(size)).tolist()
    expected = np.polyval(cubic, x) - np.polyval(cubic, x + 1)
    assert Spline.through((size,), values).step_back(0)([x]) == approx(expected, abs=1e-8)


def test_axes_keep_their_order():
    values = [x * x + 10 * y + x * y for x in range(4) for y in range(3)]
    assert Spline.through((4, 3), values)([1.5, 0.25]) == approx(2.25 + 2.5 + 0.375)
    assert linear((4, 3), values, [1.5, 9]) == approx(2.5 + 20 + 3)


def test_an_outlier_does_not_bend_the_process():
    x = np.linspace(0, 3, 31)[:, None]
    y = np.sin(x[:, 0]) + 2.0 * (np.arange(31) == 15)
    assert condition(KERNEL, x, y, np.zeros(31)).predict(x)[0] == approx(np.sin(x[:, 0]), abs=0.01)


def test_data_that_are_taken_out_again_leave_no_trace():
    x, noise = np.linspace(0, 9, 10)[:, None], np.zeros(10)
    whole = condition(KERNEL, x, np.sin(x[:, 0]), noise).jointly(x[7:], without=[7, 8, 9])
    part = condition(KERNEL, x[:7], np.sin(x[:7, 0]), noise[:7]).jointly(x[7:])
    assert whole[0] == approx(part[0], abs=1e-3) and whole[1] == approx(part[1], abs=1e-3)


def test_a_cycles_miss_is_shared_out_by_variance():
    triangle = np.array([[-1.0, 1, 0], [0, -1, 1], [-1, 0, 1]])
    nodes = potentials(triangle, Belief(np.array([1, 1, 2.4]), np.diag([1.0, 1, 2])))
    assert nodes.mean == approx([0, 1.1, 2.2]) and nodes.difference(2, 0)[1] == approx(1)


def test_a_trusted_observation_is_met_and_keeps_its_own_error():
    after = Belief(np.zeros(1), np.eye(1)).given(
        np.eye(1), np.ones(1), 4 * np.eye(1), np.zeros((1, 1))
    )
    assert (after.mean[0], after.covariance[0, 0]) == approx((1, 4))


def test_a_gap_is_filled_smoothly_and_then_kept_within_its_limit():
    squares, is_known, form = np.arange(7.0) ** 2, np.arange(7) != 3, roughness((7,), 4)
    filled = fill(form, squares * is_known, is_known)
    assert filled == approx(squares, abs=1e-4)

    def at_most_eight(grid):
        count = int(grid[3] > 8 + 1e-9)
        return np.eye(7)[[3] * count], np.full(count, 8.0)

    moved = least_move(form, filled, np.where(is_known, np.inf, 1), at_most_eight)
    assert moved == approx([0, 1, 4, 8, 16, 25, 36])
