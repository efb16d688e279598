"""The Toda flow y′ = [f(y), y]. It keeps the spectrum, and sorts it onto the diagonal.

Run `python toda_flow.py [PICTURE]`.
"""

import sys

import numpy as np
from matplotlib.figure import Figure
from scipy.linalg import expm

import postlie as pl

START = np.diag([-1.0, 0.5, 0, 1]) + np.eye(4, k=1) + np.eye(4, k=-1)
SPECTRUM = np.linalg.eigvalsh(START)


def f(y):
    return np.triu(y, 1) - np.tril(y, -1)


def exact(time):
    """Symes's solution: Qᵀ y(0) Q, where exp(time · y(0)) = QR and R has a positive diagonal."""
    q, r = np.linalg.qr(expm(time * START))
    q = q * np.sign(np.diag(r))
    return q.T @ START @ q


def flow(name, time, steps):
    return pl.integrate(pl.method(name), f, START, time / steps, steps, action="conjugation")


def main(picture):
    figure = Figure(figsize=(9, 3.4), layout="constrained")
    left, right = figure.subplots(1, 2)
    left.hlines(SPECTRUM, 0, 5, colors="0.7", linestyles="dotted")
    left.plot(np.linspace(0, 5, 101), np.diagonal(flow("rkmk4", 5, 100), axis1=1, axis2=2))
    left.set(title="The diagonal, and the eigenvalues", xlabel="time")

    sizes = 1 / np.array([16, 32, 64, 128])
    for name in ("midpoint", "rk4", "rkmk3", "rkmk4"):
        runs = [flow(name, 1, round(1 / size)) for size in sizes]
        errors = [np.linalg.norm(states[-1] - exact(1)) for states in runs]
        predicted, observed = pl.method(name).lie_group_order(), np.log2(errors[-2] / errors[-1])
        drift = abs(np.linalg.eigvalsh(runs[-1]) - SPECTRUM).max()
        print(f"{name:8} predicted {predicted}  observed {observed:.2f}  drift {drift:.0e}")
        right.loglog(sizes, errors, "s-", label=f"{name}: order {predicted}")
    right.set_xscale("log", base=2)
    right.set(title="Error at time 1", xlabel="step")
    figure.legend(loc="outside right center", frameon=False)
    figure.savefig(picture, dpi=80)


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else "toda_flow.png")
