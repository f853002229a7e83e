"""Article 3.2.8.2 for a tub that twists under an overhang, or whose splayed webs spread.

Either bends the top flanges sideways between the braces. The article treats the girder as a beam
that keeps its shape, so the added strain is turned into the moment that would cause it, and the
checks of the bare girder are made again with that moment.
"""

import math

from ctlib.equation import Step, Symbol
from ctlib.formatting import counted
from ctlib.guide import bare, stability
from ctlib.guide.girder import Girder
from ctlib.guide.top_flange import check_top_flange
from ctlib.note import Note
from ctlib.result import Check
from ctlib.units import ANY, NON_NEGATIVE

HEADING = "casting.twist", "3.2.8.2", "Twist and spreading at casting"
MOST_TWIST = 6.0
"""In degrees, under the factored load. Assumed: about 0.1 rad, past which the twist is not small as
the analysis takes it to be, and the deck would be cast far out of shape."""

notation = stability.notation.using(
    q=Symbol("q_u", "ksi", "Factored load on the forms", NON_NEGATIVE, us="lbf/ft**2", si="kPa"),
    q_D=Symbol(
        "q_D", "ksi", "Factored dead load on the forms", NON_NEGATIVE, us="lbf/ft**2", si="kPa"
    ),
    a=Symbol("a_o", "in", "Overhang, from the girder's centreline", NON_NEGATIVE),
    b=Symbol("a_w", "in", "From the girder's centreline to the top of a web"),
    S=Symbol("S", "in", "Spacing of the girders"),
    T=Symbol("t_u", "kip", "Factored torque on a unit length of the girder", ANY),
    M_u=Symbol("M_{cast}", "kip*in", "Factored moment at casting", NON_NEGATIVE),
    A_t=Symbol("A_t", "", "Amplification of twist as the girder nears buckling"),
    eps_M=Symbol(r"\varepsilon_M", "", "Strain from the load, with any spreading", NON_NEGATIVE),
    eps_T=Symbol(r"\varepsilon_T", "", "First-order strain from the torque", NON_NEGATIVE),
    T_1=Symbol("t_1", "kip", "Torque that would cause a unit strain, by finite strips"),
    c=Symbol("c", "in", "Height above the neutral axis"),
    M_e=Symbol("M_e", "kip*in", "Moment that would cause the same strain alone", NON_NEGATIVE),
)


@notation.equation("Statics", "T")
def overhang_torque(q: float, a: float, b: float, q_D: float, S: float) -> float:
    """Torque on an exterior girder, with any construction load on the overhang alone."""
    return q * (a**2 - b**2) / 2 - q_D * (S / 2 - b) * b


@notation.equation("Statics", "T")
def bay_torque(q_D: float, a: float, b: float, q: float, S: float) -> float:
    """Torque on an exterior girder, with any construction load on the first bay alone."""
    return q_D * (a**2 - b**2) / 2 - q * (S / 2 - b) * b


@notation.equation("After AASHTO 6.10.1.6", "A_t")
def twist_amplification(M_u: float, M_cr: float) -> float:
    """Amplification of twist by the moment."""
    return 1 / (1 - M_u / M_cr)


@notation.equation("Finite strips", "eps_T")
def torque_strain(T: float, T_1: float) -> float:
    """Strain from the torque, in proportion to it."""
    return abs(T) / T_1


@notation.equation("Beam theory", "M_e")
def equivalent_moment(eps_M: float, A_t: float, eps_T: float, EI_x: float, c: float) -> float:
    """Moment that would cause the same strain alone."""
    return (eps_M + A_t * eps_T) * EI_x / c


def equivalent_moments(
    girder: Girder, span: float, M_u: float, T: float, braces: int
) -> tuple[Step, Step]:
    """For the worst corner of a top flange, and the top of a web. The peaks are added."""
    found, EI = stability.girder_buckling(girder, span, braces), girder.elastic.EI
    A_t, unit = twist_amplification(M_u, found.M_cr), found.statics
    top, web = girder.depth - girder.elastic.y_bar, stability.compressed_depth(girder)
    bent = M_u * max(unit.top_strain, top / EI)
    return (
        equivalent_moment(bent, A_t, torque_strain(T, 1 / unit.top_twist_strain), EI, top),
        equivalent_moment(
            M_u * web / EI, A_t, torque_strain(T, 1 / unit.web_twist_strain), EI, web
        ),
    )


def check_twist(girder: Girder, span: float, M_u: float, T: float = 0.0, braces: int = 0) -> Check:
    """The worst check of the bare girder's flanges and webs, under the factored midspan moment
    `M_u` (kip·in) at casting and the factored torque `T` (kip·in on each inch)."""
    NON_NEGATIVE.require("M_u", M_u, "kip*in")
    ANY.require("T", T, "kip")
    found = stability.girder_buckling(girder, span, braces)
    if M_u >= found.M_cr:
        return Check.failed(*HEADING, f"With {counted(braces, 'brace')}, the bare girder buckles.")
    flange, web = equivalent_moments(girder, span, M_u, T, braces)
    twist = math.degrees(flange.inputs["A_t"] * abs(T) * found.statics.twist)
    checks = {
        "the strength of the flanges": bare.check_bare_flexure(girder, flange),
        "buckling of a top flange": check_top_flange(girder, flange),
        "buckling of a web in bending": stability.check_web_bending(girder, web),
        "the assumed limit on twist": Check(*HEADING, twist, MOST_TWIST, "deg"),
    }
    # A strength that is not known has already left the check of plain flexure open.
    mode, worst = max(checks.items(), key=lambda x: (x[1].status == "fail", x[1].ratio or 0))
    note = Note(
        "twist",
        "With {bracing}, {mode} governs, and the girder twists by {twist:.1f}°. The strains are "
        "from a finite strip analysis of the whole girder. The guide has no such check.",
        bracing=counted(braces, "brace"),
        mode=mode,
        twist=twist,
    )
    return Check(
        *HEADING, worst.demand, worst.capacity, worst.unit, (T,), (note,), None, worst.verdict
    )
