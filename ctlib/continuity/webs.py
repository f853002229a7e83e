"""The webs beside a joint, where the deck is cracked and the bottom of each web is compressed."""

from ctlib.continuity.bulkhead import cracked
from ctlib.continuity.description import DeckBars
from ctlib.guide import shear, stability
from ctlib.guide.girder import Section
from ctlib.result import Check
from ctlib.units import NON_NEGATIVE


def check_web_shear(section: Section, bars: DeckBars, V_u: float) -> Check:
    """Check the webs beside a joint, with the deck cracked, for the whole shear `V_u` (kip)."""
    NON_NEGATIVE.require("V_u", V_u, "kip")
    V_r = shear.resistance_of(section, cracked(section, bars))
    heading = "joint.web_shear", "3.2.9.2", "Shear strength of the webs beside a joint"
    note = "The deck is cracked through, so I and Q are those of the girder and the deck bars."
    return Check(*heading, V_u, V_r, "kip", notes=(note,))


def check_web_bending(section: Section, bars: DeckBars, M_u: float) -> Check:
    """Check the webs at the bulkhead for buckling under the factored hogging `M_u` (kip·in)."""
    NON_NEGATIVE.require("M_u", M_u, "kip*in")
    girder, found = section.girder, cracked(section, bars)
    D_c = max(section.D - girder.bottom_flange.t - found.y_bar, girder.h_web / 10)
    N_b, face = stability.web_bending(girder, D_c).N_cr, girder.web.laminate
    M_w = stability.web_bending_moment(N_b, found.EI, face.Ex, face.thickness, D_c)
    note = (
        "The web is assumed to be hinged to both flanges, and takes the guide's resistance factor "
        "for web buckling in shear. The tension locked in at casting is ignored."
    )
    heading = "joint.web_bending", "Beyond the guide", "Web buckling in bending at the bulkhead"
    return Check(*heading, M_u, stability.web_bending_resistance(M_w), "kip*in", notes=(note,))
