"""Plies, cores, and classical lamination theory. x runs along the span."""

import math
import re
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Annotated, Any, Literal, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, ValidationInfo, field_validator, model_validator

from ctlib.model import Measured, Model
from ctlib.resources import read_toml
from ctlib.spelling import normalise
from ctlib.units import POSITIVE, InputError, Range, read

Fiber = Literal["carbon", "glass", "aramid"]
Matrix = NDArray[np.float64]
MOST_PLIES = 1000
"""The most plies in one layup."""


def require_poisson(name: str, nu: float, along: float, across: float) -> None:
    """Refuse a Poisson's ratio with which a material of these moduli would give out energy."""
    limit = math.sqrt(along / across)
    if abs(nu) >= limit * (1 - 1e-9):
        raise InputError(
            f"{name} = {nu:g} is impossible with these moduli; its size must be below "
            f"sqrt(E along / E across) = {limit:.3g}"
        )


class Ply(Model):
    """One layer of fibre and resin. Direction 1 is along the fibres and 2 across them."""

    fiber: Fiber
    """The kind of fibre, which sets C_E and the creep-rupture limit."""
    thickness: Annotated[float, Measured("in", 0.001, 2)]
    """Cured thickness of one ply or fabric."""
    E1: Annotated[float, Measured("ksi", 100, 100_000)]
    """Modulus along the fibres."""
    E2: Annotated[float, Measured("ksi", 10, 100_000)]
    """Modulus across the fibres."""
    nu12: Annotated[float, Measured("", 0, 0.6)]
    """Major Poisson's ratio."""
    G12: Annotated[float, Measured("ksi", 10, 50_000)]
    """In-plane shear modulus."""
    f1t: Annotated[float, Measured("ksi", 1, 1000)]
    """Certified tensile strength along the fibres, before C_E."""

    @model_validator(mode="after")
    def _possible(self) -> Self:
        require_poisson("nu12", self.nu12, self.E1, self.E2)
        Range(0.001, 0.08).require("the rupture strain f1t/E1", self.f1t / self.E1)
        return self

    def stiffness(self, angle: float = 0) -> Matrix:
        """The plane-stress stiffness in ksi, with the fibres `angle` degrees from x."""
        return rotate(plane_stress(self.E1, self.E2, self.nu12, self.G12), angle)


class Core(Model):
    """The foam between the two faces of a web."""

    thickness: Annotated[float, Measured("in", 0.01, 12)]
    """Thickness of the core of one web."""
    E: Annotated[float, Measured("ksi", 0.1, 1000)]
    """Modulus through the thickness."""
    G: Annotated[float, Measured("ksi", 0.05, 500)]
    """Transverse shear modulus, from the data sheet. It decides the buckling load."""


@cache
def _shipped(kind: str) -> dict[str, dict[str, Any]]:
    return dict(read_toml("materials.toml")[kind])


def ply(name: str) -> Ply:
    """A shipped ply: carbon, glass, pultruded-carbon or pultruded-glass."""
    return Ply.model_validate(find_ply(name, None))


def core(name: str, thickness: Any) -> Core:
    """A shipped core, foam or isotropic, of the given thickness."""
    if name not in _shipped("cores"):
        raise InputError(f"there is no core named {name!r}; known: {', '.join(_shipped('cores'))}")
    return Core(thickness=thickness, **_shipped("cores")[name])


def find_ply(value: Any, info: ValidationInfo | None) -> Any:
    """Look a ply's name up: first in the validation context's `plies`, then in those shipped."""
    if not isinstance(value, str):
        return value
    known = _shipped("plies") | ((info and info.context) or {}).get("plies", {})
    if value not in known:
        raise InputError(f"there is no ply named {value!r}; known: {', '.join(known)}")
    return known[value]


class Plies(Model):
    """A run of like plies in a layup."""

    ply: Ply
    """The ply, or its name."""
    count: Annotated[int, Field(ge=1, le=MOST_PLIES, strict=True)]
    """How many."""
    angle: float | str = 0.0
    """Degrees from the span. `"+-45"` is a fabric with half its fibres running each way."""

    _find = field_validator("ply", mode="before")(find_ply)

    @field_validator("angle", mode="before")
    @classmethod
    def _read_angle(cls, value: Any) -> float | str:
        if isinstance(value, str):
            value = normalise(value)
        pair = isinstance(value, str) and re.match(r"\+ ?/? ?-|- ?/? ?\+|[±∓]", value)
        size = value[pair.end() :] if pair else value
        if isinstance(size, str) and re.fullmatch(r"[-+\d. ]+", size):
            size += " deg"
        degrees = read(size, "deg", "angle")
        Range(0 if pair else -90, 90).require("angle", degrees, "deg")
        return f"+-{degrees:g}" if pair else degrees

    @property
    def angles(self) -> tuple[float, ...]:
        """The fibre directions that share each ply's thickness equally."""
        if isinstance(self.angle, str):
            return float(self.angle[2:]), -float(self.angle[2:])
        return (self.angle,)

    @property
    def thickness(self) -> float:
        """Thickness of the whole run."""
        return self.count * self.ply.thickness

    def stiffness(self) -> Matrix:
        """Plane-stress stiffness, with a fabric's two directions smeared together."""
        return np.asarray(sum(map(self.ply.stiffness, self.angles)) / len(self.angles))


def plane_stress(E1: float, E2: float, nu12: float, G12: float) -> Matrix:
    """The reduced stiffness Q of an orthotropic layer in its own axes."""
    d = 1 - nu12**2 * E2 / E1
    return np.array([[E1 / d, nu12 * E2 / d, 0], [nu12 * E2 / d, E2 / d, 0], [0, 0, G12]], float)


def engineering_constants(Q: Matrix) -> tuple[float, float, float, float]:
    """The two moduli, the shear modulus and the major Poisson's ratio of a stiffness Q."""
    S = np.linalg.inv(Q).tolist()
    return 1 / S[0][0], 1 / S[1][1], 1 / S[2][2], -S[0][1] / S[0][0]


def strain_rotation(angle: float) -> Matrix:
    """The matrix that takes engineering strains from x-y to axes turned `angle` degrees."""
    c, s = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    return np.array(
        [[c * c, s * s, c * s], [s * s, c * c, -c * s], [-2 * c * s, 2 * c * s, c * c - s * s]]
    )


def rotate(Q: Matrix, angle: float) -> Matrix:
    """A layer's stiffness in x-y, when its own axes are turned `angle` degrees from them."""
    T = strain_rotation(angle)
    return T.T @ Q @ T


@dataclass(frozen=True, eq=False)
class Laminate:
    """The stiffness of a stack of layers about its mid-plane.

    The engineering constants are those of the stack held flat, as a flange is by its webs.
    """

    thickness: float
    A: Matrix
    B: Matrix
    D: Matrix
    Ex: float
    Ey: float
    Gxy: float
    nu_xy: float

    @property
    def ABD(self) -> Matrix:
        """The whole stiffness, from strains and curvatures to forces and moments."""
        return np.block([[self.A, self.B], [self.B, self.D]])


def stack(layers: list[tuple[Matrix, float]]) -> Laminate:
    """The laminate of (stiffness, thickness) layers, listed from the bottom up."""
    if not layers:
        raise InputError("a layup needs at least one ply")
    for _, thickness in layers:
        POSITIVE.require("the thickness of a layer", thickness, "in")
    Q = np.array([stiffness for stiffness, _ in layers])
    z = np.cumsum([0.0] + [thickness for _, thickness in layers])
    t = float(z[-1])
    n = np.array([[1], [2], [3]])
    A, B, D = (np.diff((z - t / 2) ** n) / n @ Q.reshape(-1, 9)).reshape(3, 3, 3)
    for matrix in (A, B, D):
        matrix.setflags(write=False)
    return Laminate(t, A, B, D, *engineering_constants(A / t))


@lru_cache(maxsize=2048)
def _laminate(layup: tuple[Plies, ...]) -> Laminate:
    Range(1, MOST_PLIES).require("the number of plies", sum(run.count for run in layup))
    return stack([(run.stiffness(), run.thickness) for run in layup])


def laminate(layup: tuple[Plies, ...] | list[Plies]) -> Laminate:
    """The laminate of a layup, listed from the bottom up."""
    return _laminate(tuple(layup))
