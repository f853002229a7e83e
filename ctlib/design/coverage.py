"""For each requirement of the guide: the checks that met it, or what the engineer must do."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from ctlib.design.bridge import Bridge
from ctlib.guide.provisions import Provision, provisions
from ctlib.result import Check, overall


@dataclass(frozen=True)
class Coverage:
    """One requirement, and the checks of one bridge that bear on it."""

    provision: Provision
    checks: tuple[Check, ...]

    @property
    def status(self) -> str:
        """`engineer` if no calculation meets it; otherwise `pass`, `fail` or `not-checked`."""
        if not self.provision.checks:
            return "engineer"
        return overall(self.checks).replace("incomplete", "not-checked")

    def to_dict(self) -> dict[str, Any]:
        """Its entry in the JSON."""
        return {
            "id": self.provision.id,
            "article": self.provision.article,
            "title": self.provision.title,
            "rule": self.provision.rule,
            "status": self.status,
            "checks": list(dict.fromkeys(check.id for check in self.checks)),
            "engineer": self.provision.engineer or None,
        }


def requirements(bridge: Bridge) -> list[Provision]:
    """Those that apply to this bridge, in the order that a designer meets them."""
    kinds = {"always", *([bridge.connection.kind] if bridge.connection else ["studs", "ridges"])}
    kinds |= {"continuous"} if len(bridge.bridge.spans) > 1 else set()
    return [x for x in provisions() if x.when in kinds]


def coverage(bridge: Bridge, checks: Sequence[Check]) -> Iterator[Coverage]:
    """Each of those requirements, with its checks."""
    for provision in requirements(bridge):
        yield Coverage(provision, tuple(x for x in checks if x.id in provision.checks))
