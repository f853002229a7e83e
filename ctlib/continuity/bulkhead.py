"""The cracked section where the infill ends, and buckling of its bottom flange (Eqs. 2 to 7)."""

import math
from typing import Any

import numpy as np

from ctlib.continuity.description import E_STEEL, SYMBOLS, DeckBars
from ctlib.continuity.pier import bar_layer
from ctlib.equation import Step, Symbol
from ctlib.guide import materials
from ctlib.guide.factors import PHI_FLEXURE
from ctlib.guide.girder import Section
from ctlib.mechanics.laminate import Laminate, Matrix, laminate
from ctlib.mechanics.section import Elastic, elastic, flipped
from ctlib.note import Amount, Note
from ctlib.result import Check
from ctlib.sources import CONTINUITY
from ctlib.units import ANY, NON_NEGATIVE, POSITIVE, InputError

_MOST_TWIST = 0.2
"""The bend-twist coupling, as Nemeth's ratios, up to which a plate is taken as orthotropic."""
_CRUSHING_SHARE = {"carbon": 0.5, "glass": 0.5, "aramid": 0.15}
"""Assumed: the crushing strain of a laminate, at its lowest, over its rupture strain."""


def _stiffnesses(suffix: str, mark: str, part: str) -> dict[str, Symbol]:
    meanings = {"11": "along the span", "22": "across it", "12": "by Poisson", "66": "in twist"}
    return {
        f"D_{ij}{suffix}": Symbol(
            f"D_{{{ij}}}{mark}",
            "kip*in",
            f"Plate stiffness of the {part}, {meaning}",
            ANY if ij == "12" else POSITIVE,
            us="kip*in",
        )
        for ij, meaning in meanings.items()
    }


def _resultant(latex: str, meaning: str) -> Symbol:
    return Symbol(latex, "kip/in", meaning, si="kN/mm")


notation = CONTINUITY.using(
    **SYMBOLS,
    **_stiffnesses("", "", "flange"),
    **_stiffnesses("w", "^{w}", "web"),
    b=Symbol("b", "in", "Width of the flange between its supports"),
    b_w=Symbol("b_w", "in", "Height of a web"),
    N_cr=_resultant("N_{cr}", "Buckling force of the flange, per width"),
    chi=Symbol(r"\chi", "", "Restraint that the webs give the flange's edges", NON_NEGATIVE),
    tau_1=Symbol(r"\tau_1", "", "First restraint polynomial"),
    tau_2=Symbol(r"\tau_2", "", "Second restraint polynomial"),
    tau_3=Symbol(r"\tau_3", "", "Third restraint polynomial"),
    r=Symbol("r", "", "Share of the web's stiffness left by its own compression", ANY),
    rho=Symbol(r"\rho", "", "Flexibility of the web's edge"),
    EI=Symbol("(EI)_{cr}", "kip*in**2", "Bending stiffness with the deck cracked through"),
    E_bf=Symbol("E_{bf}", "ksi", "Modulus of the bottom flange along the span", si="GPa"),
    y_cr=Symbol(r"\bar{y}_{cr}", "in", "Depth of the cracked axis below the top of the deck"),
    f_bf=Symbol("f_{bf}", "ksi", "Mean compressive stress in the bottom flange", NON_NEGATIVE),
    f_s=Symbol("f_s", "ksi", "Stress in the deck bars", NON_NEGATIVE),
    eps_bf=Symbol(r"\varepsilon_{bf}", "", "Compressive strain at the soffit", NON_NEGATIVE),
    eps_1c=materials.notation.notation["eps_1c"],
    eps_r=Symbol(r"\varepsilon_r", "", "Factored resistance, as a strain"),
    f_r=Symbol("f_r", "ksi", "Factored resistance, as a stress"),
)


@notation.equation("Eq. 2", "N_cr")
def restrained_buckling(
    b: float,
    tau_1: float,
    tau_2: float,
    tau_3: float,
    D_11: float,
    D_22: float,
    D_12: float,
    D_66: float,
) -> Any:
    """Buckling of a flange that the webs restrain."""
    return (24 / b**2) * (
        1.871 * np.sqrt(tau_2 / tau_1) * np.sqrt(D_11 * D_22) + tau_3 / tau_1 * (D_12 + 2 * D_66)
    )


@notation.equation("Eq. 3", "tau_1")
def first_polynomial(chi: float) -> float:
    """First restraint polynomial."""
    return 124 + 22 * chi + chi**2


@notation.equation("Eq. 3", "tau_2")
def second_polynomial(chi: float) -> float:
    """Second restraint polynomial."""
    return 24 + 14 * chi + chi**2


@notation.equation("Eq. 3", "tau_3")
def third_polynomial(chi: float) -> float:
    """Third restraint polynomial."""
    return 102 + 18 * chi + chi**2


@notation.equation("Eq. 4", "chi")
def restraint(D_22w: float, D_22: float, r: float, rho: float) -> float:
    """Restraint of the flange's edges."""
    return D_22w / D_22 * (r / rho)


@notation.equation("Eq. 5", "r")
def web_reserve(
    b_w: float,
    b: float,
    D_11: float,
    D_22: float,
    D_12: float,
    D_66: float,
    D_11w: float,
    D_22w: float,
    D_12w: float,
    D_66w: float,
) -> Any:
    """Share of the web's stiffness left by its own compression."""
    return 1 - (b_w / b) ** 2 * (
        (np.sqrt(D_11 * D_22) + D_12 + 2 * D_66) / (np.sqrt(D_11w * D_22w) + D_12w + 2 * D_66w)
    )


@notation.equation("Eq. 6, as printed", "rho")
def printed_web_flexibility(b_w: float, b: float) -> Any:
    """Flexibility of the web's edge, as printed."""
    return 1 / np.pi * np.tanh(np.pi * b_w / (2 * b)) * (1 + 2 * b_w / b / np.sinh(np.pi * b_w / b))


@notation.equation("Eq. 6, as derived", "rho")
def web_flexibility(b_w: float, b: float) -> Any:
    """Flexibility of the web's edge."""
    return (1 / (2 * np.pi) * np.tanh(np.pi * b_w / (2 * b))) * (
        1 + np.pi * b_w / b / np.sinh(np.pi * b_w / b)
    )


@notation.equation("Eq. 7", "N_cr")
def simple_buckling(b: float, D_11: float, D_22: float, D_12: float, D_66: float) -> Any:
    """Buckling of a flange with simply supported edges."""
    return 19.742 / b**2 * (np.sqrt(D_11 * D_22) + D_12 + 2 * D_66)


@notation.equation("Section 3.2", "f_r")
def buckling_stress(phi: float, N_cr: float, t_bf: float) -> float:
    """Buckling resistance of the flange, as a stress."""
    return phi * N_cr / t_bf


@notation.equation("Section 3.2", "f_bf")
def flange_stress(E_bf: float, M_u: float, D: float, t_bf: float, y_cr: float, EI: float) -> float:
    """Stress in the bottom flange at the bulkhead."""
    return E_bf * M_u * (D - t_bf / 2 - y_cr) / EI


@notation.equation("Section 3.2", "f_s")
def bar_stress(E_s: float, M_u: float, y_cr: float, d_bar: float, EI: float) -> float:
    """Stress in the deck bars at the bulkhead."""
    return E_s * M_u * (y_cr - d_bar) / EI


@notation.equation("Beside Section 3.2", "f_r")
def bar_resistance(phi: float, f_y: float) -> float:
    """Greatest stress allowed in the deck bars."""
    return phi * f_y


@notation.equation("Beside Section 3.2", "eps_bf")
def soffit_strain(M_u: float, D: float, y_cr: float, EI: float) -> float:
    """Compressive strain at the soffit, at the bulkhead."""
    return M_u * (D - y_cr) / EI


@notation.equation("Beside Section 3.2", "eps_r")
def crushing_resistance(eps_1c: float, phi: float = PHI_FLEXURE) -> float:
    """Greatest compressive strain allowed in the bottom flange."""
    return phi * eps_1c


def cracked(section: Section, bars: DeckBars) -> Elastic:
    """The girder and deck bars without the concrete, with heights measured down from the deck."""
    *girder, _ = section.layers
    upside_down = flipped(section.layers)[-len(girder) :]
    return elastic([bar_layer("deck bars", bars.depth, bars.A_s), *upside_down])


def _free_bending(plate: Laminate) -> Matrix:
    """The bending stiffness, less what an unsymmetric layup loses by stretching as it bends."""
    return np.asarray(plate.D - plate.B @ np.linalg.solve(plate.A, plate.B))


def plate_stiffnesses(plate: Laminate) -> tuple[float, float, float, float]:
    """D11, D22, D12 and D66 (kip·in), in the order that the equations take them."""
    D = _free_bending(plate).tolist()
    return D[0][0], D[1][1], D[0][1], D[2][2]


def restrained(
    flange: Laminate, b: float, web: Laminate, b_w: float, printed: bool = False
) -> Step:
    """N_cr (kip/in) by Eqs. 2 to 6, for solid webs; `printed` takes Eq. 6 as the report has it.

    Where r is negative the model has the web buckle first, and gives no load for the flange.
    """
    D, D_w = plate_stiffnesses(flange), plate_stiffnesses(web)
    r = web_reserve(b_w, b, *D, *D_w)
    if r < 0:
        raise InputError(
            f"b_w = {b_w:g} in gives r = {r:.3g} in Eq. 5, so the web does not restrain the "
            f"flange and Eq. 2 does not apply; allowed: up to {b_w / math.sqrt(1 - r):g} in"
        )
    rho = (printed_web_flexibility if printed else web_flexibility)(b_w, b)
    chi = restraint(D_w[1], D[1], r, rho)
    taus = first_polynomial(chi), second_polynomial(chi), third_polynomial(chi)
    return restrained_buckling(b, *taus, *D)


def stress_in_flange(section: Section, bars: DeckBars, M_u: float) -> Step:
    """Mean compressive stress (ksi) in the bottom flange under the hogging moment `M_u`."""
    flange, found = section.girder.bottom_flange, cracked(section, bars)
    return flange_stress(flange.E, M_u, section.D, flange.t, found.y_bar, found.EI)


def check_bars(section: Section, bars: DeckBars, M_u: float) -> Check:
    """Check that the bars stay elastic under `M_u` (kip·in), as the cracked section assumes."""
    found = cracked(section, bars)
    f_s = bar_stress(E_STEEL, M_u, found.y_bar, bars.depth, found.EI)
    heading = "joint.bulkhead", "Continuity report, 3.2", "Deck bars at the bulkhead"
    note = "The deck is cracked through. Bars that yield would shed load to the girder."
    return Check(*heading, f_s, bar_resistance(0.9, bars.fy), "ksi", notes=(note,))


def check_flange_buckling(section: Section, bars: DeckBars, M_u: float, phi: float) -> Check:
    """Check the bottom flange by Eq. 7 under the factored hogging moment `M_u` (kip·in)."""
    heading = "joint.buckling", "Continuity report, Eq. 7", "Bottom flange buckling at the bulkhead"
    flange = section.girder.bottom_flange
    if flange.layup is None:
        reason = "Eq. 7 needs the flange's plate stiffnesses: give the bottom flange a layup."
        return Check.not_checked(*heading, reason)
    plate = laminate(flange.layup)
    N_cr = simple_buckling(flange.width, *plate_stiffnesses(plate))
    f_bf, f_r = stress_in_flange(section, bars, M_u), buckling_stress(phi, N_cr, flange.t)
    D = _free_bending(plate)
    twist = max(abs(D[i, 2]) / (D[i, i] ** 3 * D[1 - i, 1 - i]) ** 0.25 for i in (0, 1))
    if twist > _MOST_TWIST and f_bf <= f_r:
        reason = "The layup twists as it bends, so Eq. 7 overstates it: balance its angled plies."
        return Check.not_checked(*heading, reason)
    note = (
        "The flange's whole width spans between webs that give no restraint. The tension locked "
        f"in at casting is ignored, and the resistance factor of {phi:g} is an assumption."
    )
    notes = [note]
    if phi > PHI_FLEXURE:
        text = (
            "continuity.phi_buckling is {value}, which is above {limit}, the guide's factor for "
            "FRP in flexure. One test is too few to support a higher factor."
        )
        notes.append(Note("untested", text, value=Amount(phi), limit=Amount(PHI_FLEXURE)))
    return Check(*heading, f_bf, f_r, "ksi", notes=tuple(notes))


def check_flange_crushing(
    section: Section, bars: DeckBars, M_u: float, certified: float | None = None
) -> Check:
    """Check the soffit's strain under `M_u` (kip·in) against a `certified` crushing strain."""
    heading = "joint.crushing", "Beyond the guide", "Bottom flange crushing at the bulkhead"
    plies, found = section.girder.bottom_flange.plies, cracked(section, bars)
    strain = soffit_strain(M_u, section.D, found.y_bar, found.EI)
    note = "The tension locked in at casting is ignored."
    if certified is not None:
        eps_1c = materials.compressive_strain(
            materials.least_environmental_factor(plies), certified
        )
        return Check(*heading, strain, crushing_resistance(eps_1c), notes=(note,))
    share = min(_CRUSHING_SHARE[ply.fiber] for ply in plies)
    limit = crushing_resistance(share * materials.rupture_strain(plies))
    assumed = f"The crushing strain is assumed to be {share:.0%} of the rupture strain."
    if strain <= limit:
        return Check(*heading, strain, limit, notes=(assumed, note))
    reason = "That is not enough: give continuity.flange_compressive_strain, or add carbon."
    return Check(*heading, strain, limit, notes=(assumed, reason), verdict="not-checked")
