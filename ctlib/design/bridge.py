"""The description of a bridge. Each model is one table of the bridge file."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ctlib.aashto.layout import Position
from ctlib.continuity.joint_checks import Continuity
from ctlib.design.geometry import Geometry, length_text
from ctlib.design.loads import Loads
from ctlib.design.rating_options import RatingOptions
from ctlib.guide.connection import Ridges, Studs
from ctlib.guide.girder import Deck, Girder, Section
from ctlib.guide.stability import MOST_BRACES, PHI_STABILITY
from ctlib.model import Measured, Model
from ctlib.units import InputError, Range

__all__ = ["FORMAT", "Bridge", "Geometry", "Loads", "Sizing"]

FORMAT = 1
SAG_LIMIT = 100.0
"""Dead load should sag a span by no more than its length over this. The limit is our judgement."""

_Text = Annotated[str, Field(max_length=120)]


class Job(Model):
    """The title block of the report. Whatever is left out is blank, to be filled in by hand."""

    number: _Text = ""
    """The job or bridge number."""
    client: _Text = ""
    """The owner or client."""
    designed_by: _Text = ""
    """The designer's name."""
    checked_by: _Text = ""
    """The checker's name."""
    date: _Text = ""
    """The date or revision, in quotes."""


class Camber(Model):
    """What is assumed for the long-term part of the camber. No check uses it."""

    deck_creep: Annotated[float, Measured("", 0, 5)] = 2.0
    """Creep coefficient of the deck. The default divides its modulus by 3 (AASHTO 6.10.1.1.1b)."""
    shrinkage: Annotated[float, Measured("", 0, 0.002)] = 0.0005
    """Free shrinkage strain of the deck. The default is AASHTO's value after a year of drying."""
    frp_creep: Annotated[float, Measured("", 0, 2)] = 0.1
    """Creep of the girder, as a fraction of its elastic deflection. The default is assumed."""


class Casting(Model):
    """How the bare girders are held while the deck is cast."""

    braces: Annotated[int, Field(ge=0, le=MOST_BRACES, strict=True)] | None = None
    """Braces in each span, evenly spaced between its supports. Each stops the section from moving
    sideways or twisting. If it is left out, a girder that needs braces is reported as not
    checked, with the least number."""
    phi: Annotated[float, Measured("", 0.1, 1)] = PHI_STABILITY
    """Resistance factor on buckling of the bare girder. The guide gives none; 0.70 is assumed."""
    overhang_brackets: Annotated[bool, Field(strict=True)] = True
    """Whether the forms of the overhang hang from brackets on the exterior girder, and twist it.
    Write `false` only if they are carried without twist, as by beams hung from two girders."""


class Bearings(Model):
    """The supports of the girders."""

    hold_down: Annotated[float, Measured("kip", 0, 2000)] = 0.0
    """Factored resistance to uplift of the anchorage of each girder, at every support."""


class Sizing(Model):
    """The limits within which `size` searches. `check` ignores them."""

    min_depth: Annotated[float, Measured("in", 6, 144)] | None = None
    """Least girder depth. The default is 18 in, or the girder's depth if that is less."""
    max_depth: Annotated[float, Measured("in", 6, 144)] | None = None
    """Greatest depth. The default is span/15 up to 65 in, or the girder's depth if that is more."""
    depth_step: Annotated[float, Measured("in", 0.25, 12)] = 1.0
    """Depths are `min_depth` and whole steps above it, and the girder's own depth."""
    min_carbon_plies: Annotated[int, Field(ge=1, le=100, strict=True)] = 1
    """Fewest plies along the span in the bottom flange."""
    max_carbon_plies: Annotated[int, Field(ge=1, le=100, strict=True)] | None = None
    """Most of them. The default is 24, or the girder's number if that is more."""
    min_face_plies: Annotated[int, Field(ge=1, le=100, strict=True)] = 4
    """Fewest plies in the main run of each web face. A face typed ply by ply grows by whole
    repeats of its stack, and this counts the plies in them."""
    max_face_plies: Annotated[int, Field(ge=1, le=100, strict=True)] | None = None
    """Most of them. The default is 30, or the girder's number if that is more."""
    cores: (
        Annotated[
            tuple[Annotated[float, Measured("in", 0.01, 12)], ...],
            Field(min_length=1, max_length=30),
        ]
        | None
    ) = None
    """Stock core thicknesses. The default is 0.25 to 1.5 in by quarters, 2, 2.5 and 3 in, and the
    web's own."""
    sag_limit: Annotated[float, Measured("", 10, 5000)] = SAG_LIMIT
    """Dead load may sag a span by its length over this. The default of 100 is our judgement."""


class Bridge(Model):
    """A CT girder bridge."""

    title: Annotated[str, Field(max_length=300)] = "CT girder bridge"
    """Any text; it heads the outputs."""
    units: Literal["US", "SI"] = "US"
    """The units of the table and report. A file with a metric deck and layout defaults to SI."""
    bridge: Geometry
    loads: Loads
    deck: Deck
    girder: Girder
    connection: Annotated[Studs | Ridges, Field(discriminator="kind")] | None = None
    """Without it the connection is reported as not checked."""
    continuity: Continuity | None = None
    """The joints over the piers. Without it they are reported as not checked."""
    sizing: Sizing = Sizing()
    casting: Casting = Casting()
    bearings: Bearings = Bearings()
    camber: Camber = Camber()
    job: Job = Job()
    rating: RatingOptions = RatingOptions()

    @model_validator(mode="after")
    def _girders_fit(self) -> Self:
        girder, layout = self.girder, self.bridge
        over_webs = girder.bottom_flange.width + 2 * girder.lean
        widest = over_webs + max(0, girder.top_flange.width - 2 * girder.web.thickness)
        side = "left" if layout.overhangs[0] <= layout.overhangs[1] else "right"
        own = getattr(layout, side).overhang is not None
        for name, value, allowed, why in [
            ("bridge.spacing", layout.spacing, Range(widest), "the girders would overlap"),
            (
                f"bridge.{side}.overhang" if own else "bridge.overhang",
                min(layout.overhangs),
                Range(widest / 2),
                "the deck does not cover the outer top flange",
            ),
            ("girder.depth", girder.depth, Range(high=min(layout.spans) / 4), "it is a deep beam"),
        ]:
            if not allowed.holds(value):
                bound = "most" if value > allowed.high else "least"
                limit = length_text(min(max(value, allowed.low), allowed.high))
                raise InputError(
                    f"with {name} = {length_text(value)}, {why}; allowed: at {bound} {limit}"
                )
        if layout.girders == 2 and any(x.girders == "interior" for x in self.loads.lines):
            raise InputError(
                'a load in loads.lines has girders = "interior", but a bridge of 2 girders has no '
                'interior girder; allowed: "all", "exterior", "left", "right"'
            )
        if (share := self.loads.barrier_share) is not None and layout.girders == 2:
            Range(1, 2).require("with two girders, loads.barrier_share", share)
        if self.continuity and self.continuity.ends == "fixed" and len(layout.spans) == 1:
            raise InputError('continuity.ends = "fixed" needs two or more spans')
        return self

    def mirrored(self) -> Self:
        """The same bridge with its left and right sides exchanged."""
        other = {"left": "right", "right": "left"}
        lines = [x.replace(girders=other.get(x.girders, x.girders)) for x in self.loads.lines]
        plan = self.bridge
        return self.replace(bridge__left=plan.right, bridge__right=plan.left, loads__lines=lines)

    @property
    def symmetric(self) -> bool:
        """Whether the two sides are alike, in layout and in load."""
        one_sided = any(x.girders in ("left", "right") for x in self.loads.lines)
        return self.bridge.left == self.bridge.right and not one_sided

    def section(self, position: Position = "interior") -> Section:
        """The composite section of an interior girder, or of the left exterior one."""
        if position not in self.bridge.positions:
            raise InputError(
                f"position = {position!r}; allowed: {', '.join(self.bridge.positions)}"
            )
        return Section(
            girder=self.girder, deck=self.deck, deck_width=self.bridge.deck_width(position)
        )
