"""Timing, peak memory, and a result set against its target."""

import gc
import math
import subprocess
import sys
import time
from dataclasses import dataclass
from functools import cache


def best_time(function, seconds=1.0, least=3):
    """The shortest of at least `least` calls, repeated for about `seconds`."""
    times = []
    while len(times) < least or sum(times) < seconds:
        start = time.perf_counter()
        function()
        times.append(time.perf_counter() - start)
    return min(times)


def afresh(function, *arguments):
    """A call that first forgets every earlier result. Only conversions of units are kept."""
    function(*arguments)
    caches = [
        x
        for x in gc.get_objects()
        if type(x) is type(cache(id)) and x.__module__.startswith("ctlib.")
        if not x.__module__.endswith("units")
    ]

    def call():
        for remembered in caches:
            remembered.cache_clear()
        function(*arguments)

    return call


def peak_memory(code):
    """Peak resident megabytes of a new Python that runs `code`; NaN where that cannot be read."""
    if sys.platform != "linux":
        return math.nan
    report = "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    output = subprocess.check_output([sys.executable, "-c", f"{code}\n{report}"], text=True)
    return int(output.split()[-1]) / 1024


@dataclass(frozen=True)
class Result:
    """A measured figure, with the least or the most that it should be."""

    name: str
    value: float
    least: float = -math.inf
    most: float = math.inf
    detail: str = ""

    @property
    def met(self):
        return None if math.isnan(self.value) else bool(self.least <= self.value <= self.most)

    def __str__(self):
        target = f"at least {self.least:g}" if self.least > -math.inf else f"at most {self.most:g}"
        verdict = {True: "met", False: "MISSED", None: "not measured"}[self.met]
        return f"{self.name}: {self.value:.4g} ({target}: {verdict}) {self.detail}".strip()


def speedup(name, ours, theirs, least):
    """How many times faster ctlib is, from two times in seconds."""
    detail = f"[{1000 * ours:.3g} ms against {1000 * theirs:.4g} ms]"
    return Result(f"{name}, times faster", theirs / ours, least=least, detail=detail)


def side_by_side(ours, theirs, rounds=5):
    """Two times, taken in turn so that a busy spell slows both. The middle round is kept."""
    pairs = [(best_time(ours, 0.2, 1), best_time(theirs, 0, 1)) for _ in range(rounds)]
    return sorted(pairs, key=lambda pair: pair[0] / pair[1])[rounds // 2]
