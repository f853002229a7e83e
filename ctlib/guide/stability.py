"""Article 3.2.6.3.3: stability of the bare girder at casting, and of its webs in bending.

The guide requires stability in every phase of construction, and gives no method or resistance
factor for it. The girder is taken as a simple span under a uniform load on its top flanges.
"""

import math
from functools import lru_cache
from typing import Any

import numpy as np

from ctlib.equation import Step, Symbol
from ctlib.formatting import counted
from ctlib.guide.factors import PHI_BUCKLING
from ctlib.guide.girder import Flange, Girder
from ctlib.guide.notation import FACTOR, guide
from ctlib.mechanics.laminate import laminate
from ctlib.mechanics.stability import MOST_BRACES as MOST_BRACES
from ctlib.mechanics.stability import TubBuckling, falls_short, tub_buckling
from ctlib.mechanics.stability_beam import thin_walled
from ctlib.mechanics.stability_tub import Sheet, Tub
from ctlib.mechanics.stability_web import WebBending, bending_buckling
from ctlib.note import Amount, Note
from ctlib.result import Check
from ctlib.sources import MECHANICS
from ctlib.units import ANY, NON_NEGATIVE

PHI_STABILITY = 0.70
"""Assumed: the guide gives none, so this is the factor for lateral-torsional buckling in the ASCE
pre-standard for pultruded FRP."""

_FEW_BRACES = 8

notation = MECHANICS.using(
    **dict(guide.notation)
    | {
        "L": Symbol("L", "in", "Span of the bare girder"),
        "EI_x": Symbol("EI_x", "kip*in**2", "Bending stiffness of the section"),
        "EI_y": Symbol("EI_y", "kip*in**2", "Sideways bending stiffness of the bare girder"),
        "GJ": Symbol("GJ", "kip*in**2", "Torsional stiffness of the open tub"),
        "EC_w": Symbol("EC_w", "kip*in**4", "Warping stiffness of the open tub", si="kN*m**4"),
        "y_S": Symbol("y_S", "in", "Height of the shear centre above the soffit", ANY),
        "beta_x": Symbol(r"\beta_x", "in", "Monosymmetry length of the tub", ANY),
        "P_y": Symbol("P_y", "kip", "Euler load of the bare girder in sideways bending"),
        "K_t": Symbol("K_t", "kip*in**2", "Stiffness against a half sine wave of twist"),
        "e": Symbol("e", "in", "Overturning arm of the load and the bending stresses", ANY),
        "M_0": Symbol("M_0", "kip*in", "Hand estimate of the unbraced buckling moment"),
        "M_cr": Symbol("M_{cr}", "kip*in", "Midspan moment at elastic buckling of the bare girder"),
        "M_r": Symbol("M_r", "kip*in", "Factored buckling resistance of the bare girder"),
        "D_c": Symbol("D_c", "in", "Depth of the web in compression, measured vertically"),
        "t_sheet": Symbol("t_{sheet}", "in", "Thickness of one face of a web"),
        "N_b": Symbol("N_b", "kip/in", "Compression at the edge of a web that buckles in bending"),
        "M_w": Symbol("M_w", "kip*in", "Moment at which the webs buckle in bending"),
    }
)
_BEAM = "Thin-walled beam theory"


@notation.equation(_BEAM, "P_y")
def sideways_euler_load(EI_y: float, L: float) -> Any:
    """Euler load of the bare girder in sideways bending."""
    return np.pi**2 * EI_y / L**2


@notation.equation(_BEAM, "K_t")
def twisting_stiffness(GJ: float, EC_w: float, L: float) -> Any:
    """Stiffness of the open tub against twist."""
    return GJ + np.pi**2 * EC_w / L**2


@notation.equation(_BEAM, "e")
def overturning_arm(d: float, y_S: float, beta_x: float) -> float:
    """Overturning arm of a uniform load on the top flanges."""
    return 0.811 * (d - y_S) - 0.464 * beta_x


@notation.equation(_BEAM, "M_0")
def unbraced_moment(P_y: float, K_t: float, e: float) -> Any:
    """Hand estimate of the unbraced buckling moment, with no distortion."""
    return 0.641 * P_y * (np.sqrt(e**2 + 3.12 * K_t / P_y) - e)


@notation.equation("Article 3.2.6.3.3, by finite strips", "M_r")
def stability_resistance(M_cr: float, phi: float = PHI_STABILITY) -> float:
    """Factored resistance of the bare girder to buckling."""
    return phi * M_cr


@notation.equation("Beam theory", "M_w")
def web_bending_moment(N_b: float, EI_x: float, E_w: float, t_sheet: float, D_c: float) -> float:
    """Moment at which the webs buckle in bending."""
    return N_b * EI_x / (2 * t_sheet * E_w * D_c)


@notation.equation("Article 3.2.8.2, by sandwich theory", "M_r")
def web_bending_resistance(M_w: float, phi: float = PHI_BUCKLING) -> float:
    """Factored resistance of the webs to buckling in bending."""
    return phi * M_w


def flange_sheet(flange: Flange) -> Sheet:
    """A flange as a plate. With no layup it takes its ply's E2 and G12, which is the least."""
    if flange.layup:
        return Sheet.of(laminate(flange.layup))
    ply = flange.plies[0]
    return Sheet(flange.t, flange.E, min(ply.E2, flange.E), ply.G12, min(ply.nu12, 0.3))


@lru_cache(maxsize=1024)
def tub(girder: Girder) -> Tub:
    """The girder as plates, for the solvers."""
    bottom, top, web = girder.bottom_flange, girder.top_flange, girder.web
    plates = bottom.width, flange_sheet(bottom), top.width, flange_sheet(top)
    return Tub(girder.depth, *plates, Sheet.of(web.laminate), web.core, web.splay)


def girder_buckling(girder: Girder, span: float, braces: int = 0) -> TubBuckling:
    """The lowest elastic mode of the bare girder over `span` (in), with evenly spaced braces."""
    return tub_buckling(tub(girder), span, braces)


@lru_cache(maxsize=64)
def unbraced_estimate(girder: Girder, span: float) -> Step:
    """The unbraced buckling moment (kip·in) by hand, for a section that keeps its shape."""
    beam = thin_walled(tub(girder))
    return unbraced_moment(
        sideways_euler_load(beam.EI_y, span),
        twisting_stiffness(beam.GJ, beam.EC_w, span),
        overturning_arm(girder.depth, beam.y_S, beam.beta_x),
    )


def is_stable(girder: Girder, span: float, braces: int, M_u: float, phi: float) -> bool:
    """Whether the girder carries `M_u` (kip·in). A bound often shows that it cannot."""
    if braces and falls_short(tub(girder), span, braces, M_u / phi):
        return False
    return M_u <= phi * girder_buckling(girder, span, braces).M_cr


def least_braces(girder: Girder, span: float, M_u: float, phi: float = PHI_STABILITY) -> int | None:
    """The fewest braces that carry the factored moment `M_u` (kip·in); None if none will do.

    The search climbs from a guess, since each brace adds very roughly the unbraced moment. One more
    brace moves the others and need not help, so it then comes down until a number is well short.
    """
    NON_NEGATIVE.require("M_u", M_u, "kip*in")
    FACTOR.require("phi", phi)

    def enough(braces: int) -> bool:
        return is_stable(girder, span, braces, M_u, phi)

    if enough(0):
        return 0
    least, guess = None, math.ceil(M_u / (phi * girder_buckling(girder, span, 0).M_cr))
    for braces in range(min(guess, _FEW_BRACES), MOST_BRACES + 1):
        if enough(braces):
            least = braces
            break
        if braces == _FEW_BRACES and not enough(MOST_BRACES):
            break
    for fewer in range(braces - 1, 0, -1):
        if falls_short(tub(girder), span, fewer, M_u / phi):
            break
        least = fewer if enough(fewer) else least
    return least


def _basis(girder: Girder, found: TubBuckling, M_u: float, phi: float) -> list[str]:
    """The mode, and what was assumed in finding it."""
    notes: list[str] = [
        Note(
            "stability-mode",
            "With {bracing} in a span of {span}, the bare girder buckles at {M_cr}, by {mode}.",
            bracing=counted(found.braces, "brace"),
            span=Amount(found.span, "in"),
            M_cr=Amount(found.M_cr, "kip*in"),
            mode=found.mode,
        ),
        "Both ends of the girder, and every brace, must hold the whole section against moving "
        "sideways and twisting. The engineer must design them for stiffness and strength.",
    ]
    if phi == PHI_STABILITY:
        notes.append(
            f"The guide gives no resistance factor for this. The {phi:.2f} is assumed, from the "
            "ASCE pre-standard for pultruded FRP."
        )
    if girder.web.splay:
        text = (
            "The factored load spreads each splayed web by {spread} at the top, and bends the "
            "bottom flange across its width by up to {stress}. The engineer must check that "
            "stress and the forms, or tie the top flanges together."
        )
        stress = 6 * (4 * M_u / found.span**2) * girder.lean / girder.bottom_flange.t**2
        amounts = Amount(found.statics.spread * M_u, "in", 2), Amount(stress, "ksi", 2)
        notes.append(Note("webs-spread", text, spread=amounts[0], stress=amounts[1]))
    flanges = {"bottom": girder.bottom_flange, "top": girder.top_flange}
    notes += [
        f"The {name} flange has no layup, so its moduli across the span and in shear are inferred "
        "to be those of its ply alone, which is on the safe side. Give the layup to do better."
        for name, flange in flanges.items()
        if not flange.layup
    ]
    return notes


def check_stability(
    girder: Girder, span: float, M_u: float, braces: int | None = None, phi: float = PHI_STABILITY
) -> Check:
    """Check the bare girder for buckling under the factored midspan moment `M_u` (kip·in).

    If `braces` is not stated and the girder needs some, the check is not made, and a note of the
    kind `braces-needed` gives the least number.
    """
    NON_NEGATIVE.require("M_u", M_u, "kip*in")
    heading = "casting.stability", "3.2.6.3.3", "Stability of the bare girder at casting"
    found = girder_buckling(girder, span, braces or 0)
    working, advice = (unbraced_estimate(girder, span),), []
    if M_u > stability_resistance(found.M_cr, phi):
        least = least_braces(girder, span, M_u, phi)
        if least is None:
            found = girder_buckling(girder, span, MOST_BRACES) if braces is None else found
            text = "Not even {most} braces in a span are enough. The section must be changed."
            advice.append(Note("braces-not-enough", text, most=MOST_BRACES))
        else:
            needed = Note(
                "braces-needed",
                "To carry {M_u} at casting, the girder needs {bracing} in this span, evenly "
                "spaced. Provide that bracing, and state braces = {braces} under [casting].",
                M_u=Amount(M_u, "kip*in"),
                bracing=counted(least, "brace"),
                braces=least,
            )
            advice.append(needed)
            if braces is None:
                notes = (needed, *_basis(girder, found, M_u, phi))
                return Check(*heading, working=working, notes=notes, verdict="not-checked")
    capacity = stability_resistance(found.M_cr, phi)
    notes = (*advice, *_basis(girder, found, M_u, phi))
    return Check(*heading, M_u, capacity, "kip*in", working, notes)


def compressed_depth(girder: Girder) -> float:
    """D_c (in): from the neutral axis up to the top flange, and at least a tenth of the web."""
    return max(girder.depth - girder.top_flange.t - girder.elastic.y_bar, girder.h_web / 10)


def web_bending(girder: Girder, D_c: float | None = None) -> WebBending:
    """The lowest mode of one web in bending, hinged to both flanges.

    `D_c` (in) is the depth in compression, if it is not that of the bare girder.
    """
    compressed = (D_c or compressed_depth(girder)) / math.cos(math.radians(girder.web.splay))
    return bending_buckling(tub(girder).face, girder.web.core, girder.web_length, compressed)


def check_web_bending(girder: Girder, M_u: float) -> Check:
    """Check the webs for buckling in bending under the factored moment (kip·in) at casting."""
    NON_NEGATIVE.require("M_u", M_u, "kip*in")
    found, face = web_bending(girder), girder.web.laminate
    M_w = web_bending_moment(
        found.N_cr, girder.elastic.EI, face.Ex, face.thickness, compressed_depth(girder)
    )
    modes = {"global": "buckles as a plate", "crimping": "crimps", "wrinkling": "wrinkles"}
    notes = (
        Note(
            "web-bending-mode",
            "The web {mode}, in buckles {length} long.",
            mode=modes[found.mode],
            length=Amount(found.half_wavelength, "in", 2),
        ),
        "The guide has no such check. The web is assumed to be hinged to both flanges, and takes "
        "the guide's resistance factor for web buckling in shear.",
    )
    heading = "casting.web_bending", "3.2.8.2", "Web buckling in bending at casting"
    return Check(*heading, M_u, web_bending_resistance(M_w), "kip*in", notes=notes)
