"""A second solver, sharing no code and no method with scienza, for plans from `random_structures`.

It integrates the differential equations of a rod in space along each member, then solves the conditions
at all the joints together. Every member needs an EA.
"""

import numpy as np
import sympy as sp
from scipy.integrate import quad, solve_ivp

from scienza import position

Z = np.array([0.0, 0.0, 1.0])
# A section's state: displacement, rotation, then the force and couple of the part ahead on that behind.
MOTIONS = ("ux", "uy", "uz", "rx", "ry", "rotation")
ACTIONS = ("fx", "fy", "fz", "mx", "my", "m")


def _function(value):
    return sp.lambdify(position, value, "math") if isinstance(value, sp.Expr) else lambda t: float(value)


def _velocity(plan, name):
    kind, a, b, keywords = plan.members[name]
    start, end = (complex(*map(float, plan.nodes[node])) for node in (a, b))
    if kind == "arc":
        center = complex(*map(float, keywords["center"]))
        turn = np.angle((end - center) / (start - center)) % (2 * np.pi) - 2 * np.pi * keywords["clockwise"]
        return lambda t: 1j * turn * (start - center) * np.exp(1j * turn * t)
    return lambda t: end - start + 4j * float(keywords.get("rise", 0)) * (1 - 2 * t)


def _axes(velocity):
    tangent = np.array([velocity.real, velocity.imag, 0]) / abs(velocity)
    return tangent, np.array([-tangent[1], tangent[0], 0])


def _skew(v):
    return np.array([[0, -v[2], v[1]], [v[2], 0, -v[0]], [-v[1], v[0], 0]])


def transfer(plan, name, until=1.0):
    """The 13 by 13 matrix that carries the state, with a 1 appended, from the first node to a position."""
    velocity, keywords = _velocity(plan, name), plan.members[name][3]
    EI, EA, GA, GJ = (_function(keywords[key] or np.inf) for key in ("EI", "EA", "GA", "GJ"))
    own = [(method, args, given) for method, args, given in plan.calls if args[0] == name]
    spread = [
        (
            *(_function(given.get(key, 0)) for key in ("qx", "qy", "qz", "normal")),
            given.get("projected"),
            given["between"],
        )
        for method, _, given in own
        if method == "load"
    ]

    misfit = sum(float(args[1]) for method, args, _ in own if method == "misfit")
    misfit /= quad(lambda t: abs(velocity(t)), 0, 1, epsrel=1e-13)[0]

    def rate(t, state, middle):
        tangent, normal = _axes(velocity(t))
        along, A = np.outer(tangent, tangent), np.zeros((13, 13))
        A[0:3, 3:6] = A[9:12, 6:9] = -_skew(tangent)
        A[0:3, 6:9] = along / EA(t) + (np.eye(3) - along) / GA(t)
        A[3:6, 9:12] = along / GJ(t) + (np.eye(3) - along) / EI(t)
        for qx, qy, qz, pressure, projected, (low, high) in spread:
            if low < middle < high:
                share = (abs(tangent[1]), abs(tangent[0]), 1) if projected else 1
                A[6:9, 12] -= np.array([qx(t), qy(t), qz(t)]) * share + pressure(t) * normal
        A[0:3, 12] += misfit * tangent
        for method, args, given in own:
            if method == "temperature":
                A[0:3, 12] += float(args[1] * given["uniform"]) * tangent
                A[3:6, 12] += float(args[1] * given["gradient"]) * Z
        return (abs(velocity(t)) * A @ state.reshape(13, 13)).ravel()

    stops = [t for t in (0.25, 0.5, 0.75) if t < until] + [until]
    state = np.eye(13)
    for low, high in zip([0, *stops], stops, strict=False):
        run = solve_ivp(
            rate, (low, high), state.ravel(), "DOP853", args=((low + high) / 2,), rtol=1e-11, atol=1e-13
        )
        state = run.y[:, -1].reshape(13, 13)
        for _, _, given in own:
            if given.get("at") == high:
                state[6:12, 12] -= [float(given.get(key, 0)) for key in ACTIONS]
    return state


class Reference:
    """Unknowns: the state at the start of each member, six motions a node, and a gap for each release."""

    def __init__(self, plan):
        self.plan = plan
        # By member, node, and force or angle: the stiffness.
        releases = {
            (*args, float(given["angle"])) if "angle" in given else args: float(given.get("k", 0))
            for method, args, given in plan.calls
            if method == "release"
        }
        hinges = {args[0]: given.get("kr", 0) for method, args, given in plan.calls if method == "hinge"}
        for name, (kind, a, b, _) in plan.members.items():
            for node in (a, b):
                if kind == "bar" or node in hinges:  # a hinge's spring is two in series, one on each member
                    releases[name, node, "M"] = 0 if kind == "bar" else 2 * float(hinges[node])
        sizes = (
            dict.fromkeys(plan.members, 12)
            | dict.fromkeys(plan.nodes, 6)
            | dict.fromkeys(sorted(releases, key=str), 1)
        )
        identity = np.eye(sum(sizes.values()) + 1)
        *blocks, one = np.split(identity, np.cumsum(list(sizes.values())))
        unknown, rows = dict(zip(sizes, blocks, strict=True)), []
        unbalanced = {node: np.zeros((6, len(identity))) for node in plan.nodes}
        for name, (_, a, b, _) in plan.members.items():
            first = np.vstack([unknown[name], one])
            for node, t, state in ((a, 0, first), (b, 1, transfer(plan, name) @ first)):
                tangent, normal = _axes(_velocity(plan, name)(t))
                misfit = state[:6] - unknown[node]
                axes = {"N": [*tangent, 0, 0, 0], "T": [*normal, 0, 0, 0], "M": [0, 0, 0, *Z]}
                for key, k in releases.items():
                    if key[:2] == (name, node):
                        axis = axes.get(key[2]) or [np.cos(key[2]), np.sin(key[2]), 0, 0, 0, 0]
                        misfit = misfit - np.outer(axis, unknown[key])
                        rows.append(axis @ state[6:12] - (1 - 2 * t) * k * unknown[key][0])
                rows += list(misfit)
                unbalanced[node] += state[6:12] * (1 - 2 * t)
        for node in plan.nodes:
            held, springs, imposed, loads = self._at_node(node)
            unbalanced[node] += np.outer(loads, one)
            free = np.eye(6) - held
            rows += list(
                held @ (unknown[node] - np.outer(imposed, one))
                + free @ (unbalanced[node] - springs @ unknown[node])
            )
        table = np.array(rows)
        table /= np.maximum(abs(table[:, :-1]).max(axis=1, keepdims=True), 1e-30)
        values = np.r_[np.linalg.lstsq(table[:, :-1], -table[:, -1], rcond=1e-14)[0], 1]
        self.starts = {name: np.r_[unknown[name] @ values, 1] for name in plan.members}
        self.reactions = {
            node: dict(zip(ACTIONS, -unbalanced[node] @ values, strict=True)) for node in plan.nodes
        }

    def _at_node(self, node):
        held, springs, imposed, loads = np.zeros((6, 6)), np.zeros((6, 6)), np.zeros(6), np.zeros(6)
        for method, args, given in self.plan.calls:
            if args[0] != node:
                continue
            if method in ("fix", "pin", "roller", "slider"):
                held = np.diag([1.0, 1, 1, *[method == "fix"] * 2, method in ("fix", "slider")])
            if method in ("roller", "slider"):
                way = [np.cos(float(given["angle"])), np.sin(float(given["angle"]))]
                held[:2, :2] -= np.outer(way, way)
            if method == "spring":
                springs += np.diag([given["kx"], given["ky"], 0, 0, 0, given["kr"]])
            imposed += [float(given.get(key, 0)) for key in MOTIONS]
            loads += [float(given.get(key, 0)) for key in ACTIONS]
        return held, springs, imposed, loads

    def section(self, name, at):
        state = transfer(self.plan, name, at) @ self.starts[name]
        (tangent, normal), force, couple = _axes(_velocity(self.plan, name)(at)), state[6:9], state[9:12]
        forces = {"N": force @ tangent, "T": -force @ normal, "M": couple[2], "Tz": force[2]}
        return dict(zip(MOTIONS, state, strict=False)), forces | {
            "Mt": couple @ tangent,
            "Mb": couple @ normal,
        }
