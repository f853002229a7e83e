"""Article 3.2.11: deflection under live load, with shear deformation and camber beside it."""

from dataclasses import replace

from ctlib.aashto.factors import multiple_presence
from ctlib.equation import Symbol
from ctlib.guide import shear
from ctlib.guide.girder import Section
from ctlib.guide.notation import guide
from ctlib.mechanics.roots import gauss
from ctlib.mechanics.section import Elastic, elastic
from ctlib.result import Check
from ctlib.units import NON_NEGATIVE, InputError, Range

notation = guide.using(
    I_c=Symbol("I_c", "in**4", "Inertia of the cracked composite section, in concrete"),
    L=Symbol("L", "in", "Span"),
    m=Symbol("m", "", "Multiple presence factor"),
    N_L=Symbol("N_L", "", "Number of loaded lanes", Range(1)),
    N_b=Symbol("N_b", "", "Number of girders", Range(1)),
    g=Symbol(r"g_{\Delta}", "", "Lanes that each girder carries when all deflect alike"),
    flexibility=Symbol(
        r"(EI\Delta)_{lane}", "kip*in**3", "EI times the deflection under one lane", NON_NEGATIVE
    ),
    limit=Symbol("r", "", "Least ratio of span to deflection, set by the owner"),
    Delta=Symbol(r"\Delta_{LL}", "in", "Live-load deflection from bending"),
    Delta_max=Symbol(r"\Delta_{max}", "in", "Greatest live-load deflection allowed"),
    M=Symbol("M", "kip*in", "Service moment where the deflection is sought", NON_NEGATIVE),
    G_w=Symbol("G_w", "ksi", "In-plane shear modulus of the web faces"),
    A_v=Symbol("A_v", "in**2", "Effective shear area of the webs"),
    Delta_v=Symbol(r"\Delta_v", "in", "Deflection from shear strain in the webs"),
    w_NC=Symbol("w_{NC}", "kip/in", "Unfactored load on the bare girder", NON_NEGATIVE),
    w_C=Symbol("w_C", "kip/in", "Unfactored dead load on the composite section", NON_NEGATIVE),
    Delta_D=Symbol(r"\Delta_D", "in", "Dead-load deflection from bending, before creep"),
)


@notation.equation("Article 3.2.11, after AASHTO", "g")
def deflection_share(m: float, N_L: float, N_b: float) -> float:
    """Each girder's share of the lanes, for deflection."""
    return m * N_L / N_b


@notation.equation("Article 3.2.11", "Delta")
def live_load_deflection(g: float, flexibility: float, E_c: float, I_c: float) -> float:
    """Live-load deflection from bending."""
    return g * flexibility / (E_c * I_c)


@notation.equation("Article 3.2.11, after AASHTO", "Delta_max")
def deflection_limit(L: float, limit: float) -> float:
    """Greatest live-load deflection allowed."""
    return L / limit


@notation.equation("Beside Article 3.2.11", "Delta_v")
def shear_deflection(M: float, G_w: float, A_v: float) -> float:
    """Deflection of a simple span from shear strain in the webs."""
    return M / (G_w * A_v)


@notation.equation("Beside Article 3.2.11", "Delta_D")
def dead_load_deflection(
    L: float, w_NC: float, E_bf: float, I_NC: float, w_C: float, E_c: float, I_c: float
) -> float:
    """Midspan deflection of a simple span under dead load, stage by stage."""
    return 5 * L**4 / 384 * (w_NC / (E_bf * I_NC) + w_C / (E_c * I_c))


def long_term(section: Section, creep: float, cracks: bool = True) -> Elastic:
    """The composite section with its deck softened by a creep coefficient."""
    *girder, deck = section.layers
    return elastic([*girder, replace(deck, E=deck.E / (1 + creep), cracks=cracks)])


def shear_area(section: Section, bare: bool = False) -> float:
    """A_v (in²): the area that, under a uniform stress, stores the webs' true shear energy."""
    girder = section.girder
    # The squared stress is a quartic in the height, which three Gauss points integrate exactly.
    points, weights = gauss(3)
    heights = girder.layers[1].middle + points * girder.h_web / 2
    stress = shear.shear_stress(section, heights, V_C=float(not bare), V_NC=float(bare))
    area = shear.web_thickness(girder.web.t_face) * girder.web_length
    return float(1 / (area * (stress**2 @ weights) / 2))


def check_deflection(
    section: Section, span: float, flexibility: float, girders: int, lanes: int, limit: float = 800
) -> Check:
    """Check the live-load deflection from bending against `span` (in) over `limit`.

    `flexibility` (kip·in³) is EI times the deflection under one lane, with impact. The `girders`
    deflect alike, under the worst number of loaded lanes up to `lanes`.
    """
    for name, count in [("girders", girders), ("lanes", lanes)]:
        Range(1, 1000).require(name, count)
        if count % 1:
            raise InputError(f"{name} = {count:g} must be a whole number")
    g = max(deflection_share(multiple_presence(n), n, girders) for n in range(1, int(lanes) + 1))
    NON_NEGATIVE.require("flexibility", flexibility, "kip*in**3")
    note = (
        "This is bending alone, on the cracked composite section. Shear deformation of the webs "
        "is left out, and adds to it."
    )
    return Check(
        "deflection",
        "3.2.11",
        "Live-load deflection",
        # The lane's own step is dropped: it would show EI times a deflection as inches.
        live_load_deflection(g, float(flexibility), section.deck.E, section.I_c),
        deflection_limit(span, limit),
        "in",
        notes=(note,),
    )
