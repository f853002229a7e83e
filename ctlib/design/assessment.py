"""The result of checking a bridge."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ctlib.design import sharing
from ctlib.design.bracing import braces_needed
from ctlib.design.bridge import FORMAT, Bridge
from ctlib.design.cases import Case, cases
from ctlib.design.coverage import Coverage, coverage
from ctlib.design.schedule import Schedule
from ctlib.formatting import (
    System,
    counted,
    data_frame,
    dropdown,
    markdown_table,
    quantity,
    quantity_in,
    require_system,
    shown_unit,
)
from ctlib.note import of_kind, sentence
from ctlib.result import Check, bullets, overall, ratio_text, verdict_box
from ctlib.units import InputError, convert, to_unit

COLUMNS = ("Check", "Girder", "Article", "Demand", "Capacity", "Ratio", "Status")
RULES = (
    "applicability",
    "distribution.statics",
    "girder.proportions",
    "connection.detailing",
    "joint.detailing",
)
"""Checks of scope and of fit. They measure no reserve, so one that passes never governs."""
_REMEDIES = "braces-needed", "braces-not-enough", "lifts"
"""The kinds of note that tell the designer what to provide."""


def _schedules() -> dict[str, Callable[[Case], Schedule]]:
    from ctlib.design.bearing_tables import reactions, rotations
    from ctlib.design.tenth_points import camber, forces

    return {make.__name__: make for make in (reactions, rotations, camber, forces)}


class Value(NamedTuple):
    """A number worth quoting, in `unit`."""

    value: float
    unit: str

    @classmethod
    def of(cls, internal: float, unit: str = "") -> "Value":
        """From a kip-and-inch number."""
        return cls(float(to_unit(internal, unit)), unit)


@dataclass(frozen=True, eq=False)
class Assessment:
    """Every check of a bridge, with what was assumed and what was left out."""

    bridge: Bridge
    checks: tuple[Check, ...]
    information: tuple[Check, ...]
    """Shown beside the checks, and not counted: simplified flexure, deflection with shear."""
    values: Mapping[str, Value]
    """Lane effects, distribution factors, nominal moments, camber and N_cr, by name."""
    warnings: tuple[str, ...]
    """Ranges that are exceeded, inputs that look like slips, and refinements that are not met."""
    assumptions: tuple[str, ...]
    not_covered: tuple[str, ...]
    _cases: tuple[Case, ...] = field(default=(), repr=False)

    @property
    def status(self) -> str:
        """`fail` if any check fails; else `incomplete` if any was not made; else `pass`."""
        return overall(self.checks)

    @property
    def governing(self) -> Check:
        """The check nearest to failing, or furthest past it."""

        def severity(check: Check) -> tuple[bool, float]:
            if check.status == "not-checked" or (check.status == "pass" and check.id in RULES):
                return False, -1
            # A rule of detailing can fail a check whose ratio is below 1.
            return check.status == "fail", math.inf if check.ratio is None else check.ratio

        return max(self.checks, key=severity)

    @property
    def provisions(self) -> tuple[Coverage, ...]:
        """Each requirement of the guide, with the checks that met it or the engineer's duty."""
        return tuple(coverage(self.bridge, self.checks))

    def schedules(self) -> tuple[Schedule, ...]:
        """For each girder: reactions, end rotations, camber, and factored moment and shear."""
        girders = self._cases or cases(self.bridge)
        return tuple(make(x) for make in _schedules().values() for x in girders)

    def schedule(self, id: str, girder: str = "interior") -> Schedule:
        """One of them: `reactions`, `rotations`, `camber` or `forces`."""
        girders = {x.name: x for x in self._cases or cases(self.bridge)}
        if id not in (makers := _schedules()) or girder not in girders:
            known = ", ".join(f"({a!r}, {b!r})" for a in makers for b in girders)
            raise InputError(f"there is no table {id!r} of the {girder} girder; known: {known}")
        return makers[id](girders[girder])

    def find(self, id: str, girder: str = "interior") -> Check:
        """One check, such as `find("deflection", "exterior")`."""
        if id == "deflection.with_shear" and self.bridge.bridge.shear_deflection:
            id = "deflection"
        for check in self.checks + self.information:
            if check.id == id and check.girder in (girder, None):
                return check
        known = ", ".join(dict.fromkeys(check.id for check in self.checks))
        raise InputError(f"there is no check {id!r} of the {girder} girder; known: {known}")

    def headline(self) -> str:
        """The status and the governing check, in a sentence or two."""
        check = self.governing
        ratio = "" if check.ratio is None or check.verdict else f", ratio {ratio_text(check.ratio)}"
        text = f"{self.status.upper()}. Governing: {check.title} ({check.girder} girder{ratio})."
        skipped = sum(check.status == "not-checked" for check in self.checks)
        text += f" {skipped} of {len(self.checks)} checks could not be made." * bool(skipped)
        count = len(self.warnings)
        return text + {0: "", 1: " There is 1 warning."}.get(count, f" There are {count} warnings.")

    def rows(self, units: System | None = None) -> list[tuple[str, ...]]:
        """The summary table as text, under `COLUMNS`."""

        def row(check: Check) -> tuple[str, ...]:
            shown = shown_unit(check.unit, units or self.bridge.units)
            numbers = [
                "" if x is None else quantity(float(f"{convert(x, check.unit, shown):.4g}"), shown)
                for x in (check.demand, check.capacity)
            ]
            ratio = "" if check.ratio is None else ratio_text(check.ratio)
            status = check.status if check in self.checks else "information"
            return check.title, check.girder or "all", check.article, *numbers, ratio, status

        return [row(check) for check in self.checks + self.information]

    def to_frame(self, units: System | None = None) -> Any:
        """A pandas DataFrame with a row of unrounded numbers for each check that is counted."""
        system = require_system(units or self.bridge.units)
        shown = [shown_unit(check.unit, system) for check in self.checks]

        def numbers(name: str) -> list[float]:
            return [
                math.nan if (x := getattr(check, name)) is None else convert(x, check.unit, unit)
                for check, unit in zip(self.checks, shown, strict=True)
            ]

        texts = ("id", "girder", "article", "title", "status")
        return data_frame(
            {name: [getattr(check, name) for check in self.checks] for name in texts}
            | {"demand": numbers("demand"), "capacity": numbers("capacity"), "unit": shown}
            | {"ratio": [math.nan if x.ratio is None else x.ratio for x in self.checks]}
        )

    def reasons(self, units: System = "US") -> list[str]:
        """Why each check without a ratio has none, and what a failing one needs."""
        girders: dict[tuple[str, str], list[str]] = {}
        most = max(map(braces_needed, self.checks))
        for check in self.checks:
            if 0 < braces_needed(check) < most:
                continue  # One number of braces serves the whole bridge.
            remedies = [x for kind in _REMEDIES for x in of_kind(check.notes, kind)]
            notes = remedies or (check.notes if check.verdict else ())
            if why := " ".join(sentence(note, units) for note in notes):
                girders.setdefault((check.title, why), []).append(check.girder or "")
        return [f"{title} ({', '.join(x)}): {why}" for (title, why), x in girders.items()]

    def remarks(self, units: System | None = None) -> list[str]:
        """The warnings, then the `reasons`, in `units` or else those of the file."""
        units = units or self.bridge.units
        return [*(f"Warning: {sentence(x, units)}" for x in self.warnings), *self.reasons(units)]

    def supports(self, units: System | None = None) -> str:
        """The number of design lanes, and the greatest and least reactions, in sentences."""
        system, lanes = units or self.bridge.units, round(self.values["lanes"].value)

        def ends(name: str) -> Iterator[str]:
            for end in ("min", "max"):
                yield quantity_in(self.values[f"{name}.reaction_{end}"].value, "kip", system, 3)

        ranges = (f"{' to '.join(ends(x))} ({x} girder)" for x in self.bridge.bridge.positions)
        return (
            f"The roadway has {counted(lanes, 'design lane')}. {sharing.source(self.bridge)}"
            f"Reactions at Strength I range from {' and from '.join(ranges)}."
        )

    def camber(self, units: System | None = None) -> str:
        """The dead-load deflection of each kind of girder, in a sentence."""
        system = units or self.bridge.units
        sags = (
            f"{quantity_in(self.values[f'{name}.camber'].value, 'in', system, 3)} ({name} girder)"
            for name in self.bridge.bridge.positions
        )
        listed = " and ".join(sags)
        return f"For camber: dead load deflects midspan by {listed}, before shear strain and creep."

    def to_dict(self) -> dict[str, Any]:
        """What `ctlib check --json` prints: unrounded, in US units whatever the file used."""

        def entry(check: Check) -> dict[str, Any]:
            unit = shown_unit(check.unit, "US")
            demand, capacity = (
                None if x is None else float(convert(x, check.unit, unit))
                for x in (check.demand, check.capacity)
            )
            return {
                "id": check.id,
                "girder": check.girder,
                "article": check.article,
                "title": check.title,
                "demand": demand,
                "capacity": capacity,
                "unit": unit,
                "ratio": None if check.ratio in (None, math.inf) else check.ratio,
                "status": check.status,
                "reason": " ".join(check.notes) if check.verdict else None,
                "notes": list(check.notes),
            }

        return {
            "format": FORMAT,
            "title": self.bridge.title,
            "status": self.status,
            "governing": {"id": self.governing.id, "girder": self.governing.girder},
            "checks": [entry(check) for check in self.checks],
            "values": {name: value._asdict() for name, value in self.values.items()},
            "warnings": list(self.warnings),
            "assumptions": list(self.assumptions),
            "not_covered": list(self.not_covered),
            "tables": [x.to_dict() for x in self.schedules()],
            "provisions": [x.to_dict() for x in self.provisions],
        }

    def markdown(self, units: System | None = None) -> str:
        """The verdict, the table of ratios, and what they rest on."""
        units = units or self.bridge.units
        rows = [
            [
                *(cell.replace(" ", "&nbsp;") if cell[:1].isdigit() else cell for cell in row[:-1]),
                row[-1].replace("fail", "**fail**"),
            ]
            for row in self.rows(units)
        ]
        remarks = bullets(self.remarks(units), units)
        parts = [
            verdict_box(self.status, self.bridge.title, self.headline(), remarks),
            markdown_table(COLUMNS, rows),
            f"{self.supports(units)} {self.camber(units)}",
            f"**Not covered:** {'; '.join(self.not_covered)}.",
            dropdown("Assumptions", bullets(self.assumptions, units)),
        ]
        return "\n\n".join(parts)

    def _repr_markdown_(self) -> str:
        return self.markdown()

    def __repr__(self) -> str:
        return self.headline()
