"""Values at the nodes of a graph, from uncertain differences along its edges."""

from typing import NamedTuple

import numpy as np
from scipy.linalg import cho_factor, cho_solve, solve_triangular

from voipdb.fitting.gaussian_process import Array


class Belief(NamedTuple):
    """A normal distribution over several values."""

    mean: Array
    covariance: Array

    def given(self, rows: Array, observed: Array, noise: Array) -> "Belief":
        """Once ``rows @ values`` is observed, with errors whose covariance is ``noise``."""
        shared = rows @ self.covariance
        gain = cho_solve(cho_factor(shared @ rows.T + noise), shared).T
        mean = self.mean + gain @ (observed - rows @ self.mean)
        return Belief(mean, self.covariance - gain @ shared)


def potentials(incidence: Array, differences: Belief) -> Belief:
    """The nodes' values, counted from the first node's, by generalised least squares.

    ``incidence @ values`` are the differences, and the graph must be connected. This is the same as
    conditioning the differences on a zero sum around every cycle.
    """
    root = np.linalg.cholesky(differences.covariance)
    design = solve_triangular(root, incidence[:, 1:], lower=True)
    factor = cho_factor(design.T @ design)
    mean = cho_solve(factor, design.T @ solve_triangular(root, differences.mean, lower=True))
    covariance = cho_solve(factor, np.eye(len(mean)))
    return Belief(np.pad(mean, (1, 0)), np.pad(covariance, (1, 0)))


def variances_of_differences(covariance: Array) -> Array:
    """The variance of value i less value j, for each pair."""
    own = np.diag(covariance)
    variances: Array = np.maximum(own[:, None] + own - 2 * covariance, 0)
    return variances
