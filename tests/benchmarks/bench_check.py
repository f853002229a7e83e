"""A whole check and a sizing beside one PyCBA envelope, and the command from a cold start."""

import subprocess
import sys
from functools import partial

import ctlib
import pycba_peer
from ctlib.resources import DATA
from timing import Result, afresh, best_time, peak_memory, side_by_side, speedup

FILE = DATA / "bridges" / "simple-75ft.toml"
CONTINUOUS = DATA / "bridges" / "two-span-si.toml"


def _cold(*arguments):
    return best_time(
        lambda: subprocess.run([sys.executable, *arguments], capture_output=True), least=7
    )


def _sizing(name, bridge, peer, most):
    for objective in ("carbon", "depth"):
        ours, theirs = side_by_side(afresh(ctlib.size, bridge, objective), peer, 3)
        detail = f"[{ours:.2f} s]"
        yield Result(f"least {objective}, {name}", ours / theirs, most=most, detail=detail)


def run():
    bridge, continuous = ctlib.load_bridge(FILE), ctlib.load_bridge(CONTINUOUS)
    one, two, three = (
        partial(pycba_peer.envelope, spans, 0.25) for spans in ([75], [50, 50], [50, 75, 60])
    )
    for name, each, peer, rounds in [
        ("a whole check", bridge, one, 15),
        ("the same with its braces stated", bridge.replace(casting__braces=5), one, 15),
        ("a whole check of two spans", continuous, two, 5),
    ]:
        yield speedup(name, *side_by_side(afresh(ctlib.check, each), peer, rounds), 20)
    yield from _sizing("in envelopes", bridge, one, 5)
    yield from _sizing("two spans, in three-span envelopes", continuous, three, 0.5)

    code = f"import ctlib; ctlib.size(ctlib.load_bridge({str(FILE)!r}))"
    yield Result("peak memory of sizing, MB", peak_memory(code), most=300)

    floor = _cold("-c", "import numpy, scipy.linalg, pint; pint.UnitRegistry()")
    ours = _cold("-m", "ctlib", "check", str(FILE))
    detail = f"[{ours:.2f} s against {floor:.2f} s]"
    yield Result("cold start over that of the imports", ours / floor, most=2, detail=detail)
