"""Article 3.2.9: the webs in shear, for strength and for buckling."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ctlib.equation import Step, Symbol
from ctlib.guide import materials
from ctlib.guide.factors import PHI_BUCKLING, PHI_SHEAR
from ctlib.guide.girder import Girder, Section, Web
from ctlib.guide.notation import guide
from ctlib.mechanics.section import Elastic
from ctlib.note import Amount, Note
from ctlib.result import Check
from ctlib.units import NON_NEGATIVE, POSITIVE, Range

BUCKLING = "shear.buckling", "3.2.9.3", "Shear buckling of the webs"

notation = guide.using(
    I_c=Symbol("I_c", "in**4", "Inertia of the uncracked composite section, in concrete"),
    Q_t=Symbol("Q_t", "in**3", "First moment of all that lies above the neutral axis, in concrete"),
    t_sheet=Symbol("t_{sheet}", "in", "Thickness of one face of a web"),
    t_wfs=Symbol(r"t_{w\text{-}fs}", "in", "Thickness of both webs, less their cores"),
    f_6w=Symbol("f_{6w}", "ksi", "Design shear strength of the web faces"),
    N_cr=Symbol(r"N_{xy\text{-}cr}", "kip/in", "Shear resultant at which one web buckles"),
    V_NC=Symbol("V_{u,NC}", "kip", "Factored shear on the bare girder", NON_NEGATIVE),
    V_C=Symbol("V_{u,C}", "kip", "Factored shear on the composite section", NON_NEGATIVE),
    j_NC=Symbol("(I/Q)_{NC}", "in", "Inertia over first moment of the bare girder, at the peak"),
    j_C=Symbol("(I/Q)_{C}", "in", "The same for the cracked composite section"),
    f_v=Symbol("f_v", "ksi", "Greatest factored shear stress in the webs", NON_NEGATIVE),
    f_r=Symbol("f_r", "ksi", "Factored shear strength of the web faces"),
    V_n=Symbol("V_n", "kip", "Nominal shear resistance"),
    V_r=Symbol("V_r", "kip", "Factored shear resistance"),
)


@notation.equation("Article 3.2.9.2", "t_wfs")
def web_thickness(t_sheet: float) -> float:
    """Thickness that carries shear: four faces, measured square to the web."""
    return 4 * t_sheet


@notation.equation("Eq. 3.2.9.2-1", "V_r")
def shear_resistance(V_n: float, phi: float = PHI_SHEAR) -> float:
    """Factored shear resistance."""
    return phi * V_n


@notation.equation("Eq. 3.2.9.2-2", "V_n")
def nominal_shear(I_c: float, t_wfs: float, f_6w: float, Q_t: float) -> float:
    """Nominal shear resistance."""
    return I_c * t_wfs * f_6w / Q_t


@notation.equation("Article 3.2.9.3, Appendix D", "V_r")
def buckling_resistance(N_cr: float, h_web: float, phi: float = PHI_BUCKLING) -> float:
    """Factored buckling resistance of the two webs."""
    return phi * N_cr * h_web * 2


@notation.equation("Beside Article 3.2.9.2", "f_v")
def staged_shear_stress(V_NC: float, j_NC: float, V_C: float, j_C: float, t_wfs: float) -> float:
    """Greatest shear stress in the webs, stage by stage."""
    return (V_NC / j_NC + V_C / j_C) / t_wfs


@notation.equation("Beside Article 3.2.9.2", "f_r")
def factored_shear_strength(f_6w: float, phi: float = PHI_SHEAR) -> float:
    """Factored shear strength of the web faces."""
    return phi * f_6w


def shear_stress(
    section: Section, y: ArrayLike, V_C: float, V_NC: float = 0
) -> NDArray[np.float64]:
    """Shear stress (ksi) in the web faces at the heights `y` above the soffit.

    `V_NC` (kip) acts on the bare girder and `V_C` on the cracked composite section.
    """
    girder = section.girder
    webs, bare, composite = girder.layers[1], girder.elastic, section.elastic
    Range(webs.bottom, webs.top).require("y, a height within the webs,", y, "in")
    NON_NEGATIVE.require("V_C", V_C, "kip")
    NON_NEGATIVE.require("V_NC", V_NC, "kip")
    flow = V_NC * bare.EQ(y) / bare.EI + V_C * composite.EQ(y) / composite.EI
    return np.asarray(flow / web_thickness(girder.web.t_face))


def face_strength(web: Web) -> Step:
    """The design shear strength (ksi) of a web's faces."""
    C_E = materials.least_environmental_factor(web.plies)
    return materials.shear_strength(C_E, web.shear_strength)


def resistance_of(section: Section, acting: Elastic) -> Step:
    """The factored resistance (kip) of the webs, with I and Q of the parts that are `acting`."""
    web, E_c = section.girder.web, section.deck.E
    V_n = nominal_shear(
        I_c=acting.EI / E_c,
        t_wfs=web_thickness(web.t_face),
        f_6w=face_strength(web),
        Q_t=float(acting.EQ(acting.y_bar)) / E_c,
    )
    return shear_resistance(V_n)


def check_shear(section: Section, V_u: float) -> Check:
    """Check the strength of the webs under the whole factored shear `V_u` (kip).

    As in the guide's examples, the deck is uncracked and Q is taken at the neutral axis. That is
    on the safe side when the axis lies above the webs.
    """
    NON_NEGATIVE.require("V_u", V_u, "kip")
    V_r = resistance_of(section, section.uncracked)
    note = (
        "All the shear is taken to act on the composite section, as the article allows. Following "
        "the stages of construction can give a higher stress if the bare girder's share is large."
    )
    heading = "shear.strength", "3.2.9.2", "Shear strength of the webs"
    return Check(*heading, V_u, V_r, "kip", notes=(note,))


def check_staged_shear(section: Section, V_NC: float, V_C: float) -> Check:
    """Check the webs with the factored `V_NC` (kip) on the bare girder, and `V_C` on both.

    The guide's short cut can understate the stress when the bare girder's share is large.
    """
    NON_NEGATIVE.require("V_NC", V_NC, "kip")
    POSITIVE.require("V_C", V_C, "kip")
    web, webs = section.girder.web, section.girder.layers[1]
    bare, composite = section.girder.elastic, section.elastic
    # The flow peaks where the bending stresses of the two stages cancel.
    first, second = V_NC / bare.EI, V_C / composite.EI
    peak = (first * bare.y_bar + second * composite.y_bar) / (first + second)
    y = min(max(peak, webs.bottom), webs.top)
    j_NC, j_C = (x.EI / float(x.EQ(y)) for x in (bare, composite))
    note = Note(
        "peak",
        "The stress is greatest {y} above the soffit. This check goes beyond the guide, which "
        "puts all the shear on the composite section.",
        y=Amount(y, "in", 3),
    )
    f_v = staged_shear_stress(V_NC, j_NC, V_C, j_C, web_thickness(web.t_face))
    heading = "shear.staged", "3.2.9.2", "Shear strength of the webs, by stages"
    return Check(*heading, f_v, factored_shear_strength(face_strength(web)), "ksi", notes=(note,))


def check_buckling(girder: Girder, V_u: float, N_cr: float) -> Check:
    """Check the webs for buckling under the whole factored shear `V_u` (kip).

    `N_cr` (kip/in) is that of one web, as a panel of its sloping height `girder.web_length`. Only
    the vertical part of a splayed web's force resists `V_u`, so the resistance uses `girder.h_web`.
    """
    NON_NEGATIVE.require("V_u", V_u, "kip")
    notes = ["The webs are in pure shear: bending and bearing stresses are left out."]
    if girder.web.splay:
        notes.append("Only the vertical part of the force in each splayed web is counted.")
    return Check(*BUCKLING, V_u, buckling_resistance(N_cr, girder.h_web), "kip", notes=tuple(notes))
