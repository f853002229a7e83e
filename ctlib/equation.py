"""One definition per equation.

A decorated function computes the number, checks its arguments, typesets itself, and gives sympy
its expression. Calling it returns a `Step`: a float that remembers how it was made.
"""

import contextlib
import functools
import inspect
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from types import MappingProxyType
from typing import Any, Generic, ParamSpec, Self

import numpy as np

from ctlib.formatting import System, coherent_unit, quantity, quantity_latex, shown_unit, unit_text
from ctlib.formula import Formula, wrapping
from ctlib.units import POSITIVE, InputError, Range, convert

P = ParamSpec("P")
_set = object.__setattr__

EQUATIONS: dict[str, "Equation[...]"] = {}
"""Every equation of the modules imported so far, by label."""


@dataclass(frozen=True)
class Symbol:
    """A quantity: how it is printed, the unit it is passed in, and the values it may take."""

    latex: str
    unit: str
    meaning: str
    allowed: Range = POSITIVE
    us: str | None = None
    """The US unit to show it in, where the usual one for `unit` would read badly."""
    si: str | None = None
    """Likewise for SI."""

    def shown(self, system: System) -> str:
        """The unit that readers see."""
        return (self.us if system == "US" else self.si) or shown_unit(self.unit, system)

    def sympy(self) -> Any:
        """The sympy symbol, known to be positive where the range says so."""
        import sympy

        positive = self.allowed.low > 0 or (self.allowed.low == 0 and self.allowed.above)
        return sympy.Symbol(self.latex, **{"positive" if positive else "real": True})


@dataclass(frozen=True, eq=False)
class Source:
    """A publication, with the notation that a module uses for it."""

    key: str
    citation: str
    system: System = "US"
    notation: Mapping[str, Symbol] = field(default_factory=dict)

    def using(self, **symbols: Symbol) -> Self:
        """The same source with more symbols, keyed by the argument names that stand for them."""
        return replace(self, notation={**self.notation, **symbols})

    def symbols(self, names: str) -> tuple[Any, ...]:
        """The sympy symbols for space-separated argument names."""
        return tuple(self.notation[name].sympy() for name in names.split())

    def equation(
        self, reference: str, result: str, *, empirical: bool = False
    ) -> Callable[[Callable[P, Any]], "Equation[P]"]:
        """Decorate a one-expression function whose docstring opens with its title.

        `reference` is its place in the source, and `result` names the symbol that it gives. An
        `empirical` equation holds only in the units of its symbols.
        """

        def define(function: Callable[P, Any]) -> Equation[P]:
            made = Equation(function, self, reference, self.notation[result], empirical)
            known = EQUATIONS.setdefault(made.label, made)
            if known.raw.__module__ != function.__module__:
                raise TypeError(f"{made.label} is already defined in {known.raw.__module__}")
            return made

        return define


class Equation(Generic[P]):
    """A formula. Numbers in give a `Step`; arrays in give an array."""

    def __init__(
        self,
        function: Callable[P, Any],
        source: Source,
        reference: str,
        result: Symbol,
        empirical: bool,
    ) -> None:
        functools.update_wrapper(self, function)
        self.raw: Callable[..., Any] = function
        """The bare function, without checks or a record, for inner loops."""
        self.source, self.reference, self.result = source, reference, result
        self.empirical = empirical
        self.name = function.__name__
        self.label = f"eq-{source.key}-{self.name}".replace("_", "-").lower()
        self.title = inspect.cleandoc(function.__doc__ or "").split("\n")[0].rstrip(".")
        parameters = inspect.signature(function).parameters
        self.arguments = {name: source.notation[name] for name in parameters}
        self._defaults = {k: p.default for k, p in parameters.items() if p.default is not p.empty}
        self._limits = [(k, x.allowed.low, x.allowed.high) for k, x in self.arguments.items()]

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> "Step":
        for given, (name, low, high) in zip(args, self._limits, strict=False):
            if not (isinstance(given, float) and low < given < high):
                self.arguments[name].allowed.require(name, given, self.arguments[name].unit)
        for name, given in kwargs.items():
            if symbol := self.arguments.get(name):
                symbol.allowed.require(name, given, symbol.unit)
        try:
            value = self.raw(*args, **kwargs)
        except (ZeroDivisionError, OverflowError):
            value = math.nan
        if isinstance(value, float) and math.isfinite(value):
            return Step(value, self, kwargs, args)
        inputs = self.named(args, kwargs)
        if isinstance(value, np.ndarray) and value.ndim and np.isfinite(value).all():
            return value  # type: ignore[return-value]
        if np.ndim(value) or isinstance(value, complex) or not math.isfinite(value):
            shown = ", ".join(
                f"{name} = {inputs[name]} {symbol.unit}".strip()
                for name, symbol in self.arguments.items()
            )
            raise InputError(f"{self.title} ({self.reference}) has no finite value for {shown}")
        return Step(value, self, inputs)

    def named(self, args: Sequence[Any], kwargs: Mapping[str, Any]) -> dict[str, Any]:
        """The arguments of a call by name, with any defaults."""
        return {**self._defaults, **dict(zip(self.arguments, args, strict=False)), **kwargs}

    @functools.cached_property
    def formula(self) -> Formula:
        """The parsed expression, read from the source when first shown."""
        return Formula(self.raw)

    def latex(self) -> str:
        """The equation in symbols."""
        names = {name: symbol.latex for name, symbol in self.arguments.items()}
        return f"{self.result.latex} = {self.formula.latex(names)}"

    def sympy(self, **replacements: Any) -> Any:
        """The right-hand side for sympy, with any arguments replaced."""
        if unknown := replacements.keys() - self.arguments.keys():
            raise TypeError(f"{self.name} has no argument {', '.join(sorted(unknown))}")
        names = {name: symbol.sympy() for name, symbol in self.arguments.items()}
        return self.formula.sympy(names | replacements)

    def units_note(self) -> str:
        """For an empirical equation, the units that its numbers must be in."""
        symbols = dict.fromkeys([*self.arguments.values(), self.result]) if self.empirical else {}
        return ", ".join(
            f"${s.latex}$ in {unit_text(s.unit)}" for s in symbols if s.unit not in ("", "deg")
        )

    def citation(self) -> str:
        """Its place in its source, which the built book links to the index of equations."""
        place = self.reference
        if self.source.key == "aashto" and "AASHTO" not in place:
            place = f"AASHTO {place}"
        return f'<a data-to="{self.label}">{place}</a>'

    def markdown(self, maths: str | None = None) -> str:
        """A titled display of the equation, or of the Markdown `maths` in its place."""
        maths = maths or wrapping([self.latex()])
        note = f"; {self.units_note()}" if self.units_note() else ""
        heading = f"{self.title} ({self.citation()}{note})" if self.reference else self.title
        return f'<div class="step">\n\n{heading}\n\n{maths}\n\n</div>'

    def _repr_markdown_(self) -> str:
        return self.markdown()

    def __repr__(self) -> str:
        return f"{self.name}({', '.join(self.arguments)}): {self.reference}"

    def __reduce__(self) -> str:
        return self.name


class Step(float):
    """The result of an equation: a float that shows as symbols = values = result."""

    __slots__ = ("_given", "equation")
    equation: Equation[...]
    _given: tuple[tuple[Any, ...], Mapping[str, Any]]

    def __new__(
        cls,
        value: float,
        equation: Equation[...],
        inputs: Mapping[str, Any],
        args: tuple[Any, ...] = (),
    ) -> Self:
        step = float.__new__(cls, value)
        _set(step, "equation", equation)
        _set(step, "_given", (args, {**inputs}))
        return step

    @property
    def inputs(self) -> Mapping[str, Any]:
        """The arguments that it was made from, by name."""
        return MappingProxyType(self.equation.named(*self._given))

    def __setattr__(self, name: str, value: Any) -> None:
        raise AttributeError("a Step cannot be changed")

    def __reduce__(self) -> tuple[Any, ...]:
        return Step, (float(self), self.equation, dict(self.inputs))

    def _units(self, system: System) -> Callable[[Symbol], str]:
        """The units to substitute in, such that a calculator gives the result with no factor.

        They are the ones that readers usually see, if those will do.
        """
        equation = self.equation
        if equation.empirical:
            return lambda symbol: symbol.unit
        usual = {
            name: convert(self.inputs[name], symbol.unit, symbol.shown(system))
            for name, symbol in equation.arguments.items()
        }
        result = convert(float(self), equation.result.unit, equation.result.shown(system))
        with contextlib.suppress(ArithmeticError, TypeError), np.errstate(all="ignore"):
            if math.isclose(equation.raw(**usual), result, rel_tol=1e-9):
                return lambda symbol: symbol.shown(system)
        return lambda symbol: symbol.unit if system == "US" else coherent_unit(symbol.unit)

    def lines(self, system: System | None = None) -> tuple[str, str, str, str]:
        """LaTeX for the symbol, the formula, the substitution and the result.

        A sum over arrays has an empty substitution.
        """
        equation = self.equation
        system = system or equation.source.system

        def shown(value: float, symbol: Symbol, unit: str) -> str:
            return quantity_latex(convert(value, symbol.unit, unit), unit)

        def substitute(value: float, symbol: Symbol, unit: str) -> str:
            if equation.empirical and unit != "deg":
                return quantity_latex(value)
            # A value that is known in feet keeps that number, and shows its 12, 144 or 1728.
            factor = convert(1.0, unit, symbol.shown(system))
            known = quantity_latex(value * factor)
            if system == "US" and value > 0 and round(factor, 6) in (12, 144, 1728):
                return rf"\frac{{{known}}}{{{factor:.0f}}}{quantity_latex(1, unit)[1:]}"
            if system == "US" and value > 0 and round(1 / factor, 6) == 12:
                return rf"{known} \times {quantity_latex(12, unit)}"
            return shown(value, symbol, unit)

        values, units = "", [equation.result.shown(system)]
        if not any(np.ndim(value) for value in self.inputs.values()):
            unit = self._units(system)
            names = {
                k: substitute(self.inputs[k], x, unit(x)) for k, x in equation.arguments.items()
            }
            values = equation.formula.latex(names, self.inputs)
            units.insert(0, unit(equation.result))
        results = dict.fromkeys(shown(self, equation.result, unit) for unit in units)
        symbol = equation.result.latex
        formula = equation.latex().removeprefix(f"{symbol} = ")
        return symbol, formula, values, " = ".join(results)

    def markdown(self, system: System | None = None) -> str:
        """The step with its title and reference. It wraps to fit the page."""
        symbol, *sides = self.lines(system)
        return self.equation.markdown(wrapping([symbol, *dict.fromkeys(filter(None, sides))]))

    def _repr_markdown_(self) -> str:
        return self.markdown()

    def __repr__(self) -> str:
        return f"{self.equation.name} = {quantity(self, self.equation.result.unit)}"

    def __str__(self) -> str:
        return float.__repr__(self)


def trail(values: Iterable[Any]) -> tuple[Step, ...]:
    """The steps behind some values, each once, every one after those that feed it."""
    found: dict[tuple[str, float], Step] = {}

    def visit(value: Any) -> None:
        if isinstance(value, Step) and (value.equation.label, value) not in found:
            for argument in value.inputs.values():
                visit(argument)
            found[value.equation.label, value] = value

    for value in values:
        visit(value)
    return tuple(found.values())
