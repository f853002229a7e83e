"""The `[bridge]` table of the bridge file: the spans, and what stands where across the deck.

Positions across the deck are in inches from the centreline of the left exterior girder.
"""

from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field, field_validator, model_validator

from ctlib.aashto.factors import require_lanes
from ctlib.aashto.layout import Position
from ctlib.aashto.lever import lever_arm
from ctlib.model import Measured, Model
from ctlib.units import InputError

Strip = tuple[float, float]
PEDESTRIAN_LIMIT = 1000.0


def length_text(inches: float) -> str:
    """A length for a refusal, which is made before the units of the file are known."""
    return f"{inches:g} in ({inches / 12:.5g} ft, {inches * 0.0254:.5g} m)"


class Edge(Model):
    """One side of the deck, where it has a sidewalk or differs from the other side."""

    overhang: Annotated[float, Measured("in", 0, 120)] | None = None
    """The overhang on this side. The default is `bridge.overhang`."""
    barrier: Annotated[float, Measured("kip/in", 0, 0.5)] | None = None
    """Weight of the barrier or railing at this edge. The default is `loads.barrier`."""
    barrier_width: Annotated[float, Measured("in", 0, 120)] | None = None
    """From the edge of the deck to the barrier's inner face. By default the two sides share
    equally the width that the roadway and sidewalks leave."""
    sidewalk: Annotated[float, Measured("in", 0, 240)] = 0.0
    """Clear width of the sidewalk, which lies between the barrier and the roadway."""
    sidewalk_thickness: Annotated[float, Measured("in", 0, 24)] = 0.0
    """Depth of the sidewalk's concrete above the deck, placed after the deck has hardened."""
    mountable: Annotated[bool, Field(strict=True)] = True
    """Whether a truck can mount the sidewalk. If so, trucks are also placed there, in place of
    the crowd. Write `false` only if a crash barrier protects it, and add that as a line load."""


_Share = Annotated[float, Measured("", 0.05, 4)] | None


class GirderFactors(Model):
    """Your own factors for one kind of girder, in lanes and with any correction for skew.

    They serve for every span, and any that is left out is AASHTO's.
    """

    moment: _Share = None
    """For moment, with multiple presence."""
    shear: _Share = None
    """For shear and reactions, with multiple presence."""
    fatigue_moment: _Share = None
    """For moment from one truck alone, without multiple presence."""
    fatigue_shear: _Share = None
    """For shear from one truck alone, without multiple presence."""
    worse_web: _Share = None
    """Twice the share of the more heavily loaded web of a tub, with multiple presence. If it is
    left out where that web must be checked, it comes from the grillage."""


class StatedFactors(Model):
    """Distribution factors from the engineer's own analysis. They apply to every span."""

    interior: GirderFactors = GirderFactors()
    exterior: GirderFactors = GirderFactors()


class Geometry(Model):
    """The spans, and the layout of girders across the deck."""

    spans: Annotated[
        tuple[Annotated[float, Measured("in", 120, 3000)], ...], Field(min_length=1, max_length=6)
    ]
    """One to six spans, bearing to bearing. Two or more are continuous for live load."""
    girders: Annotated[int, Field(ge=2, le=30, strict=True)]
    """Number of girders, all alike."""
    spacing: Annotated[float, Measured("in", 24, 300)]
    """Between girder centrelines."""
    overhang: Annotated[float, Measured("in", 0, 120)]
    """From the exterior girder's centreline to the edge of the deck."""
    roadway: Annotated[float, Measured("in", 120, 2400)]
    """Clear width between barriers or kerbs. It is centred, unless the two sides differ."""
    skew: Annotated[float, Measured("deg", 0, 60)] = 0.0
    """Angle of the supports from square."""
    deflection_limit: Annotated[float, Measured("", 100, 5000)] = 800.0
    """Live-load deflection may be the span over this: 800, or 1000 with pedestrians. If there
    is a sidewalk, the default is 1000."""
    lanes: Annotated[int, Field(ge=1, le=20, strict=True)] | None = None
    """Design lanes. The default is the number of whole 3.6 m (11.8 ft) lanes in the roadway, and
    two from 6.0 m (19.7 ft). A smaller number is used with a warning."""
    shear_deflection: Annotated[bool, Field(strict=True)] | None = None
    """Whether shear strain in the webs counts against the deflection limit. If it is left out,
    `check` shows that deflection without counting it, and `size` keeps it within the limit."""
    distribution: Literal["aashto", "refined"] | StatedFactors = "aashto"
    """How the girders share the live load: by AASHTO's formulas, by a grillage analysis of a
    simple span (`"refined"`), or by a table of your own factors."""
    left: Edge = Edge()
    right: Edge = Edge()

    @field_validator("distribution", mode="before")
    @classmethod
    def _one_method(cls, given: Any) -> Any:
        if isinstance(given, dict | StatedFactors):
            return StatedFactors.model_validate(given)
        if given not in ("aashto", "refined"):
            raise InputError(
                f'distribution = {given!r:.60} is not known; allowed: "aashto", "refined", or a '
                "table such as { interior = { moment = 0.55, shear = 0.7 } }"
            )
        return given

    @model_validator(mode="after")
    def _method_applies(self) -> Self:
        if self.distribution == "refined" and len(self.spans) > 1:
            raise InputError(
                f'distribution = "refined" is for a simple span, and this bridge has '
                f'{len(self.spans)} continuous spans; allowed: "aashto", or a table of your own '
                "factors"
            )
        stated = self.distribution
        if self.girders == 2 and getattr(stated, "interior", GirderFactors()) != GirderFactors():
            raise InputError(
                "distribution.interior is given, but a bridge of 2 girders has no interior "
                "girder; allowed: distribution.exterior"
            )
        return self

    @model_validator(mode="after")
    def _roadway_fits(self) -> Self:
        if self.roadway > self.width * (1 + 1e-9):
            raise InputError(
                f"roadway = {length_text(self.roadway)} is wider than the deck; allowed: at most "
                f"{length_text(self.width)}, which is (girders - 1) x spacing + the two overhangs"
            )
        stated = [x.barrier_width for x in (self.left, self.right) if x.barrier_width is not None]
        spare = self._spare - sum(stated)
        if spare < -0.01 or (len(stated) == 2 and spare > 0.5):
            raise InputError(
                "the roadway, sidewalks and barrier widths add up to "
                f"{length_text(self.width - spare)}; allowed: {'at most ' * (len(stated) < 2)}"
                f"{length_text(self.width)}, the deck's width"
            )
        if self.lanes:
            require_lanes(self.lanes, self.roadway)
        return self

    @property
    def limit(self) -> float:
        """The deflection limit in use."""
        stated = "deflection_limit" in self.model_fields_set
        return self.deflection_limit if stated or not self.sidewalks else PEDESTRIAN_LIMIT

    @property
    def overhangs(self) -> tuple[float, float]:
        """The left and the right overhang."""
        left, right = (self.overhang if x.overhang is None else x.overhang for x in self._edges)
        return left, right

    @property
    def _edges(self) -> tuple[Edge, Edge]:
        return self.left, self.right

    @property
    def width(self) -> float:
        """Width of the deck, edge to edge."""
        return (self.girders - 1) * self.spacing + sum(self.overhangs)

    @property
    def _spare(self) -> float:
        return self.width - self.roadway - self.left.sidewalk - self.right.sidewalk

    @property
    def deck_edges(self) -> Strip:
        """Where the deck begins and ends."""
        return -self.overhangs[0], self.width - self.overhangs[0]

    @property
    def kerbs(self) -> Strip:
        """Where the roadway begins and ends."""
        barrier, other = self.left.barrier_width, self.right.barrier_width
        if barrier is None:
            barrier = self._spare / 2 if other is None else self._spare - other
        start = barrier + self.left.sidewalk - self.overhangs[0]
        return start, start + self.roadway

    @property
    def sidewalks(self) -> list[tuple[Edge, Strip]]:
        """Each side that has a sidewalk, and where that begins and ends."""
        start, end = self.kerbs
        strips = (start - self.left.sidewalk, start), (end, end + self.right.sidewalk)
        return [(x, strip) for x, strip in zip(self._edges, strips, strict=True) if x.sidewalk]

    @property
    def barrier_centres(self) -> tuple[float, float]:
        """The middle of the strip that each barrier stands on."""
        (first, last), (start, end) = self.deck_edges, self.kerbs
        return (first + start - self.left.sidewalk) / 2, (last + end + self.right.sidewalk) / 2

    @property
    def positions(self) -> tuple[Position, ...]:
        """The kinds of girder that there are."""
        return ("interior", "exterior") if self.girders > 2 else ("exterior",)

    def indices(self, position: Position) -> range:
        """The left exterior girder, or all the interior ones, counted from 0."""
        return range(1, self.girders - 1) if position == "interior" else range(1)

    def deck_width(self, position: Position) -> float:
        """The width of deck over an interior girder or the left one: its effective width."""
        return self.spacing if position == "interior" else self.spacing / 2 + self.overhangs[0]

    def paved_width(self, position: Position) -> float:
        """How much of that width lies between the kerbs."""
        if position == "interior":
            return min(self.spacing, self.roadway)
        return max(0.0, self.spacing / 2 - self.kerbs[0])

    def lever_ordinate(self, index: int, x: float) -> float:
        """The share that a girder takes of a load at `x`, by the lever rule."""
        return lever_arm(self.spacing, self.girders, index, x) / self.spacing

    def lever_width(self, index: int, start: float, end: float) -> tuple[float, float]:
        """The widths of a strip that press a girder down and, as a negative number, lift it."""
        x = np.unique(np.clip([start, end, *self.spacing * np.arange(self.girders)], start, end))
        areas = np.diff(x) * [self.lever_ordinate(index, at) for at in (x[1:] + x[:-1]) / 2]
        return float(areas[areas > 0].sum()), float(areas[areas < 0].sum())
