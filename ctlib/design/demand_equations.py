"""The equations that turn loads into the demands on one girder."""

from ctlib.equation import Symbol
from ctlib.guide import deflection, flexure, stability_twist, weights
from ctlib.sources import AASHTO
from ctlib.units import ANY, NON_NEGATIVE


def _load(latex: str, unit: str, meaning: str) -> Symbol:
    return Symbol(latex, unit, meaning, NON_NEGATIVE, us="kip/ft" if unit == "kip/in" else None)


notation = AASHTO.using(
    **{x: flexure.notation.notation[x] for x in ("gamma_DC", "gamma_DW", "gamma_LL")},
    gamma_con=Symbol(r"\gamma_{con}", "", "Load factor on construction load"),
    g=_load("g", "", "Distribution factor, in lanes per girder"),
    b=Symbol("b", "in", "Width of deck that the girder carries"),
    q_con=Symbol("q_{con}", "ksi", "Construction load", NON_NEGATIVE, us="psi", si="kPa"),
    q_f=Symbol("q_f", "ksi", "Stay-in-place forms", NON_NEGATIVE, us="psi", si="kPa"),
    **{x: stability_twist.notation.notation[x] for x in ("q", "q_D")},
    **{x: weights.notation.notation[x] for x in ("w", "L", "gamma_c", "t_c")},
    k_M=_load("k_M", "", "Coefficient of sagging moment, from the analysis of the beam"),
    k_V=_load("k_V", "", "Coefficient of shear, from the analysis of the beam"),
    M=_load("M", "kip*in", "Greatest sagging moment in the span"),
    V=_load("V", "kip", "Greatest shear in the span"),
    w_p=_load("w_p", "kip/in", "The girder's share of the crowd on the sidewalks"),
    A_M=_load("A_M", "in**2", "Area of the influence line for moment, where it adds"),
    A_V=_load("A_V", "in", "Area of the influence line for shear, where it adds"),
    M_NC=_load("M_{NC}", "kip*in", "Unfactored dead-load moment on the bare girder"),
    M_DC=_load("M_u^{NC}", "kip*in", "Factored dead-load moment on the bare girder"),
    M_cast=_load("M_{cast}", "kip*in", "Factored moment on the bare girder at casting"),
    M_b=_load("M_b", "kip*in", "Moment from barriers and other later components"),
    M_DW=_load("M_{DW}", "kip*in", "Moment from the wearing surface"),
    M_sus=_load("M_{sus}", "kip*in", "Permanent moment on the composite section"),
    M_lane=_load("M_{one}", "kip*in", "Moment from one lane of traffic, with impact"),
    M_g=_load("M_g", "kip*in", "The girder's share of the moment from traffic"),
    V_NC=_load("V_{NC}", "kip", "Shear from dead load on the bare girder"),
    V_b=_load("V_b", "kip", "Shear from barriers and other later components"),
    V_DW=_load("V_{DW}", "kip", "Shear from the wearing surface"),
    V_lane=_load("V_{one}", "kip", "Shear, or its range, from one lane of traffic, with impact"),
    V_g=_load("V_g", "kip", "The girder's share of the shear from traffic"),
    Delta_b=_load(r"\Delta_{LL}", "in", "Live-load deflection from bending"),
    Delta_v=_load(r"\Delta_v", "in", "Live-load deflection from shear strain in the webs"),
    Delta=_load(r"\Delta", "in", "Live-load deflection from bending and shear"),
    k_D=Symbol(r"k_{\Delta}", "", "Coefficient of deflection, from the analysis of the beam", ANY),
    Delta_NC=_load(r"\Delta_{NC}", "in", "Deflection of the bare girder under dead load"),
    Delta_D=Symbol(r"\Delta_D", "in", "Dead-load deflection from bending, before creep", ANY),
    **{x: deflection.notation.notation[x] for x in ("w_C", "E_c", "I_c")},
    V_u=_load("V_u", "kip", "Factored shear"),
)


@notation.equation("AASHTO 3.4.1", "M_DC")
def factored_bare_moment(gamma_DC: float, M_NC: float) -> float:
    """Factored dead-load moment on the bare girder."""
    return gamma_DC * M_NC


@notation.equation("AASHTO 3.4.2.1", "M_cast")
def casting_moment(M_DC: float, gamma_con: float, q_con: float, b: float, L: float) -> float:
    """Factored moment at casting, with construction load."""
    return M_DC + gamma_con * (q_con * b * L**2 / 8)


@notation.equation("AASHTO 3.4.2.1", "q_D")
def dead_load_on_forms(gamma_DC: float, gamma_c: float, t_c: float, q_f: float) -> float:
    """Factored dead load on the forms at casting."""
    return gamma_DC * (gamma_c * t_c + q_f)


@notation.equation("AASHTO 3.4.2.1", "q")
def load_on_forms(q_D: float, gamma_con: float, q_con: float) -> float:
    """Factored load on the forms at casting."""
    return q_D + gamma_con * q_con


@notation.equation("AASHTO 4.5.2.2", "M")
def continuous_moment(k_M: float, w: float, L: float) -> float:
    """Sagging moment in a continuous span under a uniform load."""
    return k_M * w * L**2


@notation.equation("AASHTO 4.5.2.2", "V")
def continuous_shear(k_V: float, w: float, L: float) -> float:
    """Shear in a continuous span under a uniform load."""
    return k_V * w * L


@notation.equation("AASHTO 4.5.2.2", "Delta_D")
def continuous_camber(
    Delta_NC: float, k_D: float, w_C: float, L: float, E_c: float, I_c: float
) -> float:
    """Midspan deflection under dead load, in a span made continuous after casting."""
    return Delta_NC + k_D * w_C * L**4 / (E_c * I_c)


@notation.equation("AASHTO 3.5.1", "M_sus")
def sustained_moment(M_b: float, M_DW: float) -> float:
    """Permanent moment on the composite section."""
    return M_b + M_DW


@notation.equation("AASHTO 4.6.2.2.2", "M_g")
def girder_moment(g: float, M_lane: float) -> float:
    """The girder's share of the moment from traffic."""
    return g * M_lane


@notation.equation("AASHTO 4.6.2.2.3", "V_g")
def girder_shear(g: float, V_lane: float) -> float:
    """The girder's share of the shear from traffic."""
    return g * V_lane


@notation.equation("AASHTO 3.6.1.6", "M_g")
def moment_with_crowd(g: float, M_lane: float, w_p: float, A_M: float) -> float:
    """The girder's share of the moment from traffic and pedestrians."""
    return g * M_lane + w_p * A_M


@notation.equation("AASHTO 3.6.1.6", "V_g")
def shear_with_crowd(g: float, V_lane: float, w_p: float, A_V: float) -> float:
    """The girder's share of the shear from traffic and pedestrians."""
    return g * V_lane + w_p * A_V


@notation.equation("AASHTO 3.4.1", "M_DC")
def bare_moment_with_utilities(gamma_DC: float, M_NC: float, gamma_DW: float, M_DW: float) -> float:
    """Factored dead-load moment on the bare girder, where some of it is DW."""
    return gamma_DC * M_NC + gamma_DW * M_DW


@notation.equation("AASHTO 3.5.1", "V_DW")
def shear_of_both_stages(V_NC: float, V: float) -> float:
    """Shear from DW, where some of it is placed on the bare girder."""
    return V_NC + V


@notation.equation("AASHTO 3.4.1", "V_u")
def factored_shear(
    gamma_LL: float,
    V_g: float,
    gamma_DC: float,
    V_NC: float,
    V_b: float,
    gamma_DW: float,
    V_DW: float,
) -> float:
    """Factored shear at Strength I."""
    return gamma_LL * V_g + gamma_DC * (V_NC + V_b) + gamma_DW * V_DW


@notation.equation("AASHTO 2.5.2.6.2", "Delta")
def total_deflection(Delta_b: float, Delta_v: float) -> float:
    """Live-load deflection from bending and shear."""
    return Delta_b + Delta_v
