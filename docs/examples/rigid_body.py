"""The free rigid body. Its angular momentum y moves on a sphere, by y′ = f(y)y with f(y) skew.

Run `python rigid_body.py [PICTURE]`.
"""

import sys

import numpy as np
from matplotlib.figure import Figure
from scipy.integrate import solve_ivp

import postlie as pl

INERTIA = np.array([2, 1, 2 / 3])
START = np.array([np.cos(1.1), 0, np.sin(1.1)])
STEPS = np.array([8, 16, 32, 64])


def f(y):
    """The matrix of the cross product with −y/INERTIA."""
    return np.cross(np.eye(3), -y / INERTIA)


def plot_orbits(axes):
    for angle in (0.25, 0.5, 0.7, 0.9, 1.1, 1.35):
        start = [np.cos(angle), 0, np.sin(angle)]
        orbit = pl.integrate(pl.method("cf4"), f, start, 0.25, 120, action="left")
        axes.plot(*orbit.T, linewidth=1)
    around, down = np.meshgrid(np.linspace(0, 2 * np.pi, 25), np.linspace(0, np.pi, 13))
    sphere = np.cos(around) * np.sin(down), np.sin(around) * np.sin(down), np.cos(down)
    axes.plot_wireframe(*sphere, color="0.85", linewidth=0.4)
    axes.set(title="Orbits by cf4")
    axes.set_box_aspect((1, 1, 1), zoom=1.4)
    axes.set_axis_off()


def plot_errors(axes):
    """Also prints each method's predicted order, observed order, and drift of the norm."""
    reference = solve_ivp(lambda t, y: f(y) @ y, (0, 2), START, "DOP853", rtol=1e-13, atol=1e-13)
    for name in ("euler", "rk4", "cg3", "rkmk4", "cf4"):
        method = pl.method(name)
        runs = [pl.integrate(method, f, START, 2 / n, n, action="left") for n in STEPS]
        errors = [np.linalg.norm(states[-1] - reference.y[:, -1]) for states in runs]
        predicted, observed = method.lie_group_order(), np.log2(errors[-2] / errors[-1])
        drift = abs(np.linalg.norm(runs[-1], axis=1) - 1).max()
        print(f"{name:6} predicted {predicted}  observed {observed:.2f}  drift {drift:.0e}")
        axes.loglog(STEPS, errors, "o-", label=f"{name}: order {predicted}")
    axes.set(title="Error at time 2", xlabel="steps")
    axes.set_xticks(STEPS, map(str, STEPS))
    axes.minorticks_off()
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)


if __name__ == "__main__":
    figure = Figure(figsize=(9, 3.4), layout="constrained")
    plot_orbits(figure.add_subplot(1, 2, 1, projection="3d"))
    plot_errors(figure.add_subplot(1, 2, 2))
    figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "rigid_body.png", dpi=80)
