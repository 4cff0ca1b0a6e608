"""Formulas in x, such as ``exp(-x^2)``. They are parsed and interpreted, never executed."""

import ast
import operator
from collections.abc import Callable
from typing import Any

import gmpy2
import mpmath
import numpy as np

from .._numeric.arithmetic import Arithmetic, Array, Digits, arithmetic_for, is_finite

_MAX_LENGTH = 500
_OPERATORS: dict[type, Callable[..., Array]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
_SHARED = "sin cos tan asin acos atan sinh cosh tanh exp log log2 log10 sqrt cbrt floor ceil sign"
_FUNCTIONS = {name: (getattr(np, name), getattr(gmpy2, name)) for name in _SHARED.split()}
_FUNCTIONS |= {"abs": (np.abs, abs), "ln": _FUNCTIONS["log"]}
_FUNCTIONS |= {f"arc{name}": _FUNCTIONS[f"a{name}"] for name in ("sin", "cos", "tan")}
_CONSTANTS = {"pi": mpmath.pi, "e": mpmath.e}


class Formula:
    """A real function of x, written with + - * / ** ^, pi, e and the elementary functions.

    Examples
    --------
    >>> Formula("1/(1 + 25*x^2)")([0, 0.2])
    array([1. , 0.5])
    """

    def __init__(self, text: str) -> None:
        self.text = text
        if len(text) > _MAX_LENGTH:
            raise ValueError(f"a formula may have at most {_MAX_LENGTH} characters")
        self._source = " ".join(text.replace("^", "**").replace("π", "pi").split())
        try:
            self._tree = ast.parse(self._source, mode="eval").body
            with Arithmetic().working():
                self._evaluate(self._tree, np.zeros(1), Arithmetic())
        except (SyntaxError, RecursionError, MemoryError):
            raise ValueError(f"{text!r} is not a formula; write one like 2*sin(x)") from None

    @property
    def has_x(self) -> bool:
        return any(getattr(node, "id", None) == "x" for node in ast.walk(self._tree))

    def __call__(self, x: Any, digits: int | None = None) -> Any:
        """Return the values in float64 or at `digits` digits. They must all be finite."""
        return self._values(x, arithmetic_for(digits))

    def taylor(self, degree: int, digits: int = 32) -> Array | None:
        """Return the Taylor coefficients at 0, or None if the function is not smooth there."""

        def function(x: mpmath.mpf) -> mpmath.mpf:
            return self._values(x, Digits(mpmath.mp.dps))

        def from_one_side(side: int, precision: int) -> Array:
            with mpmath.workdps(precision):
                return np.array(mpmath.taylor(function, 0, degree, direction=side, chop=False))

        try:  # at different precisions, so that the two sides do not share their errors
            left, right = from_one_side(-1, digits + 10), from_one_side(1, digits + 15)
        except ValueError:
            return None
        with mpmath.workdps(digits + 10):
            gaps = abs(left - right)
            if np.any(gaps > max(abs(right)) / 10**digits):
                return None
            # Where a coefficient is zero, each side holds nothing but its own error.
            return np.where(abs(right) > 10 * gaps, right, mpmath.mpf(0))

    def _values(self, x: Any, arithmetic: Arithmetic) -> Any:
        with arithmetic.working():
            gmpy2.get_context().emax = 2**14  # sin(9^9^9) should overflow, not run for hours
            points = arithmetic.array(x)
            flat = points.reshape(-1)
            values = arithmetic.array(self._evaluate(self._tree, flat, arithmetic))
            values = np.broadcast_to(values, flat.shape)
            if not (finite := is_finite(values)).all():
                raise ValueError(f"{self.text!r} is not finite at x = {float(flat[~finite][0]):g}")
            return arithmetic.export(values.reshape(points.shape))

    def _evaluate(self, node: ast.expr, x: Array, arithmetic: Arithmetic) -> Array:
        def value(child: ast.expr) -> Array:
            return self._evaluate(child, x, arithmetic)

        written = self._source.encode()[node.col_offset : node.end_col_offset].decode()
        match node:
            case ast.Name("x"):
                return x
            case ast.Name(name) if name in _CONSTANTS:
                return arithmetic.array([_CONSTANTS[name]])
            case ast.Constant() if type(node.value) in (int, float):
                return arithmetic.array([written])  # from its text: 0.1 is not a double
            case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
                return _OPERATORS[type(sign)](value(left), value(right))
            case ast.UnaryOp(unary, operand) if type(unary) in _OPERATORS:
                return _OPERATORS[type(unary)](value(operand))
            case ast.Call(ast.Name(name), [argument], []) if name in _FUNCTIONS:
                doubles, precise = _FUNCTIONS[name]
                function = np.frompyfunc(precise, 1, 1) if arithmetic.digits else doubles
                return arithmetic.array(function(value(argument)))
        raise ValueError(
            f"{written!r} is not allowed in a formula; use x, numbers, pi, e, + - * / ^ and "
            + ", ".join(_FUNCTIONS)
        )
