"""Find the girder with the least carbon, or the least depth, that passes every check."""

import itertools
import math
import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path
from typing import Literal

from ctlib.design import bracing, cases, checking, file
from ctlib.design.assessment import Assessment
from ctlib.design.bridge import Bridge
from ctlib.design.search import Box, Search
from ctlib.design.space import Choice, Space
from ctlib.design.trials import Trials, braces_for, check_sag
from ctlib.formatting import counted, escape_markdown, quantity_in
from ctlib.guide.stability import MOST_BRACES
from ctlib.note import sentence
from ctlib.result import Check, ratio_text
from ctlib.units import InputError

Progress = Callable[[int, int], None]


@dataclass(frozen=True, eq=False)
class Sized:
    """The outcome of sizing: a bridge that passes, or the limit that stands in the way."""

    bridge: Bridge | None
    """None if no girder within the limits works."""
    choice: Choice | None
    assessment: Assessment | None
    """The check of `bridge`, or of the girder that came nearest."""
    summary: str
    """What was found, or what blocks it."""
    notes: tuple[str, ...]
    """The limits searched, and what was assumed."""
    _space: Space = field(repr=False)
    braces: int | None = None
    """In each span at casting: those that were stated, or else the fewest that the girder needs."""

    def text(self, source: str | os.PathLike[str]) -> str:
        """The bridge file `source`, which was sized, with the new girder in it."""
        if self.choice is None:
            raise InputError(f"there is no sized bridge to write. {self.summary}")
        if file.load_bridge(source) != self._space.bridge:
            raise InputError(f"{os.fspath(source)} does not describe the bridge that was sized")
        return self._space.rewrite(file.read_text(source), self.choice, self.braces)

    def save(
        self, path: str | os.PathLike[str], source: str | os.PathLike[str], overwrite: bool = False
    ) -> None:
        """Write `text(source)` to a new file."""
        file.write_file(Path(path), self.text(source).encode(), overwrite)

    def _repr_markdown_(self) -> str:
        parts = [f"**{escape_markdown(self.summary)}**", *map(escape_markdown, self.notes)]
        return "\n\n".join(parts + ([self.assessment.markdown()] if self.assessment else []))

    def __repr__(self) -> str:
        return self.summary


def _length(space: Space, value: float) -> str:
    return quantity_in(value, "in", space.bridge.units)


def _describe(space: Space, choice: Choice) -> str:
    core = f"a {_length(space, choice.core)} core" if choice.core else "no core"
    return (
        f"{_length(space, choice.depth)} deep, with {choice.carbon} {space.fiber} "
        f"{'ply' if choice.carbon == 1 else 'plies'}, {choice.face} plies a face and {core}"
    )


def _titles(checks: Iterator[Check]) -> str:
    return "; ".join(dict.fromkeys(x.title[0].lower() + x.title[1:] for x in checks))


def _blocked(trials: Trials) -> tuple[Assessment | None, str]:
    """The strongest girder that comes nearest to passing, and the limits that hold it back."""
    space, length = trials.space, partial(_length, trials.space)
    axes: Box = (space.depths, space.carbon, space.faces, space.cores)
    stated = space.bridge.casting.braces
    braced = space.demanding.replace(casting__braces=MOST_BRACES if stated is None else stated)

    def strongest(depth: float) -> Choice | None:
        options = itertools.product([depth], *(values[::-1] for values in axes[1:]))
        return next(
            filter(trials.girders, itertools.starmap(Choice, itertools.islice(options, 300))), None
        )

    def judged(choice: Choice) -> list[Check]:
        checks = cases.run([check_sag, *cases.GROUPS], cases.cases(space.build(choice, braced)))
        return [x for x in checks if x.status != "not-checked" or x.id in trials.required]

    def severity(check: Check) -> float:
        if check.verdict:
            return math.inf if check.verdict == "fail" else 1.0
        return check.ratio or 0.0

    sample = dict.fromkeys([*space.depths[:: -max(1, len(space.depths) // 8)], space.depths[0]])
    tried = {x: max(judged(x), key=severity) for x in map(strongest, sample) if x}
    if not tried:
        return None, "No girder within the sizing limits fits this bridge's spans and spacing."
    choice = min(tried, key=lambda x: severity(tried[x]))
    nearest, worst = checking.check(space.build(choice)), tried[choice]
    text = f"No girder within the limits works. The nearest is {_describe(space, choice)}. "
    if worst.verdict or worst.ratio is None or worst.ratio == math.inf:
        why = " ".join(sentence(note, space.bridge.units) for note in worst.notes)
        return nearest, f"{text}{worst.title}: {why}"
    if worst.status == "pass":
        return None, "No girder within the limits was found; narrow them, and try again."
    limits = [
        f"sizing.max_depth ({length(space.depths[-1])})",
        f"sizing.max_carbon_plies ({space.carbon[-1]})",
        f"sizing.max_face_plies ({space.faces[-1]})",
        f"sizing.cores ({length(space.cores[-1])} at most)",
    ]
    gains = []
    for name, values, limit in zip(Choice._fields, axes, limits, strict=True):
        more = values[-1] * 2 if name == "core" else math.ceil(values[-1] * 1.2)
        more += -more % space.faces.step if name == "face" else 0
        beyond = choice._replace(**{name: more})
        if getattr(choice, name) == values[-1] and trials.girders(beyond):
            same = (x for x in judged(beyond) if (x.id, x.girder) == (worst.id, worst.girder))
            ratio = next((x.ratio for x in same), None)
            if ratio is not None and ratio < 0.98 * worst.ratio:
                gains.append((ratio, limit))
    unbraced = worst.id == "casting.stability" or bracing.braces_needed(worst)
    if unbraced and stated is not None and stated < MOST_BRACES:
        gains.append((0, f"casting.braces ({stated})"))
    if worst.id == "uplift":
        gains.append((0, "bearings.hold_down"))
    text += f"{worst.title} blocks it, at a ratio of {ratio_text(worst.ratio)}. "
    if not gains:
        return (
            nearest,
            text + "No sizing limit helps: change the layout, deck, flanges or connection.",
        )
    return nearest, text + f"Raising {' or '.join(limit for _, limit in sorted(gains))} would help."


def _assumed(space: Space) -> Iterator[str]:
    """The limits that are searched and kept, and what is inferred."""
    bridge, length = space.bridge, partial(_length, space)
    cores = f"cores of {length(space.cores[0])} to {length(space.cores[-1])}"
    step = f" in steps of {space.faces.step}" * (space.faces.step > 1)
    yield (
        f"Searched: depths of {length(space.depths[0])} to {length(space.depths[-1])}, "
        f"{space.carbon[0]} to {space.carbon[-1]} {space.fiber} plies, {space.faces[0]} to "
        f"{space.faces[-1]} plies a face{step}, and {cores if space.cores[-1] else 'solid webs'}. "
        "Widths, top flange, deck and connection are as given."
    )
    shear = {
        None: "counts shear strain in the webs, since bridge.shear_deflection does not say false",
        True: "counts shear strain in the webs",
        False: "leaves out shear strain in the webs, as bridge.shear_deflection asks",
    }[bridge.bridge.shear_deflection]
    yield (
        f"Dead-load sag is kept within span/{bridge.sizing.sag_limit:g} (sizing.sag_limit), which "
        f"is not a limit of the guide. Live-load deflection {shear}."
    )
    if bridge.girder.bottom_flange.layup is None:
        yield (
            "Inferred: the bottom flange had no layup, so it is taken as whole plies of its own "
            "ply, wrapped in as much of the webs' fabric as its thickness and modulus imply."
        )


def _always_open(bridge: Bridge) -> set[str]:
    """The checks that no girder can pass with this file, so that none need be looked for."""
    joints = bridge.continuity
    lacking = {
        "connection.strength": bridge.connection is None,
        "joint": joints is None,
        "joint.shear": joints is not None and joints.stirrups is None,
    }
    return {id for id, lacks in lacking.items() if lacks}


def _close_what_can_be(
    trials: Trials, choice: Choice | None, optimum: Callable[[], Choice | None]
) -> Choice | None:
    """Insist on each check that is left open, since it may depend on the girder whether it is.

    One stays open only if neither a girder that works nor the given one is rid of it.
    """
    given = cache(lambda: checking.check(trials.space.bridge).checks)
    excused = _always_open(trials.space.bridge)
    while choice and (ids := [x.id for x in trials.left_open(choice) if x.id not in excused]):
        trials.required.add(ids[0])
        if not (closer := optimum()):
            # A check that the given girder lacks does not apply, unless a failure cut it short.
            same = [x.status == "pass" for x in given() if x.id == ids[0]]
            if not all(same or (x.status != "fail" for x in given())):
                trials.required.remove(ids[0])
                excused.add(ids[0])
                continue
        choice = closer
    return choice


def size(
    bridge: Bridge,
    minimize: Literal["carbon", "depth"] = "carbon",
    progress: Progress | None = None,
) -> Sized:
    """Size the girder within the bridge's `sizing` limits.

    Ties go to the lesser of the other objective, then to fewer face plies, then the thinner core.
    A check is left open for want of input only if no girder that works could pass it. If the
    bridge states no braces, the sized one has the fewest that it needs.
    `progress` is called with the work done and the most that there can be.
    """
    if minimize not in ("carbon", "depth"):
        raise InputError(f"minimize = {minimize!r} is not known; allowed: carbon, depth")
    space = Space(checking.require_bridge(bridge))
    trials, notes, report = Trials(space), list(_assumed(space)), progress or (lambda *_: None)
    search, total, done = Search(trials), sum(map(len, trials.parts)) + 1, itertools.count()

    def tick() -> None:
        report(next(done), total)

    tick()
    least = search.optimum(minimize, tick)
    choice = _close_what_can_be(trials, least, partial(search.optimum, minimize, tick))
    report(total, total)
    if least is None or choice is None:
        return Sized(None, None, *_blocked(trials), tuple(notes), space)

    braces = braces_for(cases.cases(space.build(choice))[0])
    found = space.build(choice).replace(casting__braces=braces)
    result, summary = checking.check(found), f"Least {minimize}: {_describe(space, choice)}."
    assert result.status != "fail", f"the sized girder fails {result.governing.id}"
    if bridge.casting.braces is None:
        each = " in each span" * bool(braces)
        summary += f" At casting it needs {counted(braces or 0, 'brace')}{each}."
    if unmade := _titles(x for x in result.checks if x.status != "pass"):
        summary += f" Not checked, for want of input: {unmade}."
    if choice != least:
        closed = (x for x in trials.left_open(least) if x.id in trials.required)
        notes.append(
            f"A girder {_describe(space, least)} was passed over, since it could not be checked "
            f"without more input for: {_titles(closed)}."
        )
    return Sized(found, choice, result, summary, tuple(notes), space, braces)
