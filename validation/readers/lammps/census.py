"""Which particles a simulation has: kinds of one type, size and set of groups, with their counts."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from roughgas.numeric.gas import UNIT_BALL
from roughgas.validation.readers.lammps.formulas import evaluate, number, within

MAX_KINDS = 512
CHOSEN, PICKED = " chosen", " picked"  # groups that last for one command; no real name has a space


class Kind(NamedTuple):
    """None is a value that the log does not state, and NaN a number of particles that it does not."""

    type: int | None = None
    radius: float | None = None
    mass: float | None = None
    density: float | None = None  # LIGGGHTS keeps it, and LAMMPS only the mass
    number: float = math.nan
    groups: frozenset[str] = frozenset()
    spread: bool = False  # the sizes or masses differ in a way that is not known


def weighed(kind: Kind, dim: int | None) -> Kind:
    """With the mass of a sphere, or in two dimensions a disc, of its radius and density."""
    return kind._replace(
        mass=dim and kind.radius and kind.density and kind.density * UNIT_BALL[dim] * kind.radius**dim
    )


def _changed(kind: Kind, keyword: str, value: float | None, program: str, dim: int | None) -> Kind:
    """What a keyword of `set` makes of a particle, in set.cpp of each program."""
    if not program:
        one, other = (_changed(kind, keyword, value, each, dim) for each in ("LAMMPS", "LIGGGHTS"))
        return one if one.mass == other.mass else one._replace(mass=None)
    match keyword:
        case "mass":
            return kind._replace(mass=value)
        case "diameter":
            kind = kind._replace(radius=value and value / 2)
            return weighed(kind, dim) if program == "LIGGGHTS" else kind
    flat = dim if program == "LIGGGHTS" else 2 if keyword == "density/disc" else 3
    return weighed(kind._replace(density=value), flat)


@dataclass
class Census:
    """Its fields are replaced and never changed in place, so that a shallow copy stays as it is."""

    kinds: list[Kind] = field(default_factory=list)
    total: int | None = None
    traced: frozenset[str] = frozenset()  # the groups whose members are known
    estimated: bool = False  # sizes or counts are those to be expected of random draws

    def member(self, kind: Kind, group: str) -> bool | None:
        return True if group == "all" or group in kind.groups else False if group in self.traced else None

    def covers(self, group: str) -> bool:
        return all(self.member(kind, group) for kind in self.kinds or [Kind()])

    def size(self, group: str) -> float:
        if self.covers(group) and self.total is not None:
            return self.total
        members = [kind.number for kind in self.kinds if group in kind.groups]
        return sum(members) if group in self.traced else math.nan

    def _keep(self, kinds: Iterable[Kind]) -> None:
        """Merge equal kinds. The total gives the count of one, if that is the only one not known."""
        counts: dict[Kind, float] = {}
        for kind in kinds:
            key = kind._replace(number=0)
            counts[key] = counts.get(key, 0) + kind.number
        blind = [key for key, count in counts.items() if math.isnan(count)]
        if len(blind) == 1 and self.total:
            counts[blind[0]] = self.total - np.nansum(list(counts.values()))
        self.kinds = [key._replace(number=count) for key, count in counts.items() if not count < 1e-6]
        if len(self.kinds) > MAX_KINDS:
            self.kinds, self.traced = [Kind(spread=True, number=self.total or math.nan)], frozenset()

    def add(self, kinds: list[Kind], count: int | None) -> None:
        """`count` more particles, of which each kind's own number is its share."""
        self.total = None if count is None or self.total is None else self.total + count
        self.estimated |= len(kinds) > 1
        factor = math.nan if count is None else count
        self._keep([*self.kinds, *(kind._replace(number=kind.number * factor) for kind in kinds)])

    def recount(self, total: int | None, alike: bool = False) -> None:
        """`alike` says that all kinds have grown by one factor."""
        if total != self.total:
            factor = total / self.total if alike and total and self.total else math.nan
            self.total = total
            self._keep(kind._replace(number=kind.number * factor) for kind in self.kinds)

    def _select(
        self, group: str, test: Callable[[Kind], bool | None], count: int | None, blindly: bool = False
    ) -> bool:
        """Put kinds into a group. Where the test cannot tell, the count that the log reports may.

        Returns whether all counts are still known. `blindly` says that the choice is by chance.
        """
        kinds = self.kinds or [Kind()]
        verdicts = [True if count and count == self.total else test(kind) for kind in kinds]
        sure = [kind.number for kind, verdict in zip(kinds, verdicts, strict=True) if verdict]
        doubtful = [kind.number for kind, verdict in zip(kinds, verdicts, strict=True) if verdict is None]
        left = math.nan if count is None else count - float(np.nansum(sure))
        learnt = left if np.isnan(sure).sum() == 1 and not doubtful else math.nan  # the one unknown number
        share = math.nan if np.isnan(sure).any() else left / sum(doubtful) if left and doubtful else 0
        if min(abs(share), abs(share - 1)) < 1e-9:
            share = round(share)
        elif len(doubtful) > 1 and not blindly:
            share = math.nan
        after = []
        for kind, verdict in zip(kinds, verdicts, strict=True):
            part = share if verdict is None else verdict
            size = learnt if verdict and math.isnan(kind.number) else kind.number
            if part != 0:
                after.append(kind._replace(number=size * part, groups=kind.groups | {group}))
            if part != 1:
                after.append(kind._replace(number=size * (1 - part)))
        self._keep(after)
        return not doubtful or not math.isnan(share)

    def group(self, name: str, style: str, words: list[str], count: int | None) -> None:
        def test(kind: Kind) -> bool | None:
            inside = [self.member(kind, other) for other in words]
            if style == "type" and kind.type and words[0][0].isdigit():
                return name in kind.groups or any(within(kind.type, word) for word in words)
            if None in inside or style not in ("union", "subtract", "intersect"):
                return name in kind.groups or None
            found = {
                "union": any(inside),
                "intersect": all(inside),
                "subtract": inside[0] and not any(inside[1:]),
            }
            return name in kind.groups or found[style]

        before = self.kinds
        if style in ("delete", "clear", "dynamic") or not self._select(name, test, count):
            self._keep(kind._replace(groups=kind.groups - {name}) for kind in before)
            self.traced -= {name}
        else:
            self.traced |= {name}

    def set(
        self,
        words: list[str],
        numbers: Mapping[str, int],
        variables: Mapping[str, str],
        program: str,
        dim: int | None,
    ) -> None:
        """Follow a `set`. `numbers` says for each of its keywords how many particles it changed."""
        how, which, *changes = words

        def test(kind: Kind) -> bool | None:
            if how == "type" and kind.type:
                return within(kind.type, which)
            return self.member(kind, which) if how == "group" else which == "*" or None

        pairs = [
            (keyword, word)
            for keyword, word in pairwise(changes)
            if keyword in ("diameter", "mass", "density", "density/disc") or keyword.startswith("type")
        ]
        if not pairs:
            return
        self._select(
            CHOSEN, test, next((n for key, n in numbers.items() if not key.startswith("type/")), None)
        )
        if how == "type" and which.isdigit():
            self._change(CHOSEN, lambda kind: [kind._replace(type=int(which))])
        for keyword, word in pairs:
            if keyword.startswith("type"):
                self._retype(keyword, word, numbers.get(keyword))
            else:
                drawn = evaluate(word, variables) if word.startswith("v_") else number(word)
                values = np.ravel(drawn).tolist() if drawn is not None and np.all(drawn > 0) else [None]
                self._resize(keyword, values, program, dim)
        self._keep(kind._replace(groups=kind.groups - {CHOSEN}) for kind in self.kinds)

    def _retype(self, keyword: str, word: str, count: int | None) -> None:
        verdict = keyword == "type" or None  # the others, such as type/fraction, pick some by chance
        self._select(PICKED, lambda kind: CHOSEN in kind.groups and verdict, count, blindly=True)
        new = int(word) if word.isdigit() else None
        self._change(PICKED, lambda kind: [kind._replace(type=new, groups=kind.groups - {PICKED})])

    def _resize(self, keyword: str, values: list[float | None], program: str, dim: int | None) -> None:
        def sized(kind: Kind) -> list[Kind]:
            spread = None in values or (kind.spread and keyword != "diameter")
            kind = kind._replace(number=kind.number / len(values), spread=spread)
            return [_changed(kind, keyword, value, program, dim) for value in values]

        self.estimated |= len(values) > 1
        self._change(CHOSEN, sized)

    def _change(self, group: str, into: Callable[[Kind], list[Kind]]) -> None:
        self._keep(new for kind in self.kinds for new in (into(kind) if group in kind.groups else [kind]))
