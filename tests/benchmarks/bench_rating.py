"""A whole load rating, with its design check, beside one HL-93 envelope by PyCBA at 0.25 ft."""

from functools import partial

import ctlib
import pycba_peer
from bench_check import CONTINUOUS, FILE
from timing import afresh, best_time, speedup


def run():
    for name, path, spans in [("75 ft span", FILE, (75,)), ("two spans", CONTINUOUS, (50, 50))]:
        theirs = best_time(partial(pycba_peer.envelope, spans, 0.25), least=1)
        ours = best_time(afresh(ctlib.rate, ctlib.load_bridge(path)))
        yield speedup(f"whole rating of the {name}", ours, theirs, 1)
