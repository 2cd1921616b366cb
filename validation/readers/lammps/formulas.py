"""The words of a command, and the formulas of its variables. Nothing in a log is ever run as code."""

import ast
import functools
import operator
from collections.abc import Callable, Mapping
from statistics import NormalDist
from typing import Any, NamedTuple

import numpy as np

from roughgas.numeric.errors import Array

MOST_TERMS = 500  # in a formula with all that it refers to, which also ends one that refers to itself
DRAWS = 64  # values that stand for a random number
OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
}
FUNCTIONS = {"ln": np.log} | {
    name: getattr(np, name) for name in ("sqrt", "exp", "abs", "sin", "cos", "tanh")
}


class Definition(NamedTuple):
    """A fix or a compute."""

    group: str
    style: str
    words: list[str]
    modified: tuple[str, ...] = ()  # the words of fix_modify or compute_modify, the latest first


def number(word: str | None) -> float | None:
    try:
        value = float(word or "")
    except ValueError:
        return None
    return value if abs(value) < 1e100 else None


def option(words: list[str], keyword: str, skip: int = 0) -> str | None:
    """The word after `keyword`, or `skip` words further."""
    at = words.index(keyword) + 1 + skip if keyword in words else len(words)
    return words[at] if at < len(words) else None


def switch(words: list[str], keyword: str) -> bool | None:
    """Whether an option is on, in any of the ways to say so; None if it is not set."""
    word = option(words, keyword)
    return None if word is None else word.lower() in ("yes", "on", "true", "1")


def within(kind: int, bounds: str) -> bool:
    """Whether a type is among those that a word such as 2, 1*3 or * names."""
    low, star, high = bounds.replace(":", "*").partition("*")
    return int(low or 0) <= kind <= (int(high or kind) if star else int(low))


@functools.cache
def _quantiles(kind: str, turn: int) -> Array:
    """A column of values that are spread as random numbers are, in another order at each turn."""
    shares = np.random.default_rng(turn).permutation(np.arange(0.5, DRAWS) / DRAWS)
    return (shares if kind == "random" else np.vectorize(NormalDist().inv_cdf)(shares))[:, None]


def evaluate(formula: str, variables: Mapping[str, str], known: Callable[[str], Any] = lambda _: None) -> Any:
    """The value of a formula, or None if it uses something that is not known here.

    `known` gives the value of a name such as atoms, c_ID[2] or count(all), or None. A random number becomes
    a column of DRAWS values.

    >>> float(evaluate("v_a^2 / atoms", {"a": "sqrt(8)"}, {"atoms": 4}.get).round(6))
    2.0
    """
    terms = iter(range(MOST_TERMS))

    def value(node: ast.AST) -> Any:
        turn = next(terms)
        match node:
            case ast.Constant(value=int() | float() as constant):
                return np.float64(constant)
            case ast.BinOp():
                return OPERATORS[type(node.op)](value(node.left), value(node.right))
            case ast.UnaryOp():
                return OPERATORS[type(node.op)](value(node.operand))
            case ast.Name(id=name) if name.startswith("v_"):
                return parsed(variables[name[2:]])
            case ast.Name(id="PI"):
                return np.float64(np.pi)
            case ast.Call(func=ast.Name(id="random" | "normal" as kind), args=[first, second, _]):
                start, width = value(first), value(second)
                return start + (width - start if kind == "random" else width) * _quantiles(kind, turn)
            case ast.Call(func=ast.Name(id=name), args=[argument]) if name in FUNCTIONS:
                return FUNCTIONS[name](value(argument))
        if (found := known(ast.unparse(node))) is None:
            raise KeyError(node)
        return found

    def parsed(text: str) -> Any:
        return value(ast.parse(text.replace("^", "**"), mode="eval").body)

    try:
        return parsed(formula)
    except (
        LookupError,
        TypeError,
        ValueError,
        SyntaxError,
        ArithmeticError,
        StopIteration,
        RecursionError,
        MemoryError,
    ):
        return None


def constant(word: str, variables: Mapping[str, str]) -> float | None:
    """A number, or a variable that does not change."""
    value = evaluate(word, variables) if word.startswith("v_") else number(word)
    return float(value) if value is not None and not np.ndim(value) and np.isfinite(value) else None
