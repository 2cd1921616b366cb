"""The three things that numba cannot say by itself: a block copy, a prefetch, and eight pairs at a time.

They are written in LLVM's portable vector types, which become whatever the processor has.
"""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from roughgas.sim.physics.box import across

LANES = 8
_INT, _REAL = ir.IntType(32), ir.DoubleType()
_REALS = ir.VectorType(_REAL, LANES)


def _address(context: Any, builder: Any, kind: Any, array: Any, index: Any, target: Any) -> Any:
    data = context.make_array(kind)(context, builder, array).data
    return builder.bitcast(builder.gep(data, [index]), target.as_pointer())


def _call(builder: Any, name: str, result: Any, *args: Any) -> Any:
    kind = ir.FunctionType(result, [arg.type for arg in args])
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), args)


def _shuffle(builder: Any, a: Any, b: Any, picks: Any) -> Any:
    return builder.shuffle_vector(a, b, ir.Constant(ir.VectorType(_INT, len(picks)), list(picks)))


def _spread(builder: Any, value: Any) -> Any:
    one = builder.insert_element(ir.Constant(ir.VectorType(value.type, 1), None), value, _INT(0))
    return _shuffle(builder, one, one, [0] * LANES)


@intrinsic
def prefetch(_: Any, array: Any, index: Any) -> Any:
    """Ask for the cache line of array[index]. Any index is harmless."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> None:
        address = _address(context, builder, array, args[0], args[1], ir.IntType(8))
        _call(builder, "llvm.prefetch.p0", ir.VoidType(), address, _INT(0), _INT(3), _INT(1))

    return types.void(array, types.intp), build


@intrinsic
def copy_block(_: Any, target: Any, start: Any, source: Any, index: Any) -> Any:
    """Copy the whole record source[index] over target[start:], an array of 32-bit integers."""
    block = ir.VectorType(_INT, source.dtype.size // 4)

    def build(context: Any, builder: Any, signature: Any, args: Any) -> None:
        value = builder.load(_address(context, builder, source, args[2], args[3], block), align=4)
        builder.store(value, _address(context, builder, target, args[0], args[1], block), align=4)

    return types.void(target, types.intp, source, types.intp), build


@intrinsic
def choose(_: Any, condition: Any, a: Any, b: Any) -> Any:
    """a if condition else b, without a branch: the processor could not predict it."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        choice = builder.select(*args)
        choice.set_metadata("unpredictable", builder.module.add_metadata([]))
        return choice

    return a(types.boolean, a, a), build


def _operator(instruction: str) -> Callable[..., Any]:
    def apply(a: "Lanes", b: "Lanes") -> "Lanes":
        return Lanes(a.builder, getattr(a.builder, instruction)(a.value, b.value, flags=["contract"]))

    return apply


class Lanes:
    """LANES numbers. Arithmetic on them emits the instructions, so a formula reads as a formula."""

    def __init__(self, builder: Any, value: Any) -> None:
        self.builder = builder
        self.value = value if isinstance(value.type, ir.VectorType) else _spread(builder, value)

    __add__, __sub__, __mul__, __truediv__ = map(_operator, ["fadd", "fsub", "fmul", "fdiv"])

    def apply(self, function: str) -> "Lanes":
        return Lanes(self.builder, _call(self.builder, f"llvm.{function}.v{LANES}f64", _REALS, self.value))

    def rint(self) -> "Lanes":
        """What numpy's function of this name calls."""
        return self.apply("rint")

    def if_below(self, bound: "Lanes", then: "Lanes", otherwise: "Lanes") -> "Lanes":
        below = self.builder.fcmp_ordered("<", self.value, bound.value)
        return Lanes(self.builder, self.builder.select(below, then.value, otherwise.value))

    def smallest(self, labels: "Lanes") -> tuple[Any, Any]:
        """The least value, and the label in its lane."""
        builder, least = self.builder, self
        for step in range(LANES.bit_length() - 1):
            picks = [lane ^ (1 << step) for lane in range(LANES)]
            other, its_labels = (
                Lanes(builder, _shuffle(builder, a.value, a.value, picks)) for a in (least, labels)
            )
            least, labels = least.if_below(other, least, other), least.if_below(other, labels, its_labels)
        return builder.extract_element(least.value, _INT(0)), builder.extract_element(labels.value, _INT(0))


def _columns(builder: Any, rows: list[Any]) -> list[Lanes]:
    """Transpose LANES records: the processor's own gather instructions are slower."""
    width = rows[0].type.count
    while len(rows) > 1:
        picks = range(2 * rows[0].type.count)
        rows = [_shuffle(builder, a, b, picks) for a, b in zip(rows[::2], rows[1::2], strict=True)]
    return [
        Lanes(builder, _shuffle(builder, rows[0], rows[0], range(k, width * LANES, width)))
        for k in range(width)
    ]


def _dot(a: list[Lanes], b: list[Lanes]) -> Lanes:
    return sum((x * y for x, y in zip(a[1:], b[1:], strict=True)), a[0] * b[0])


def _delay(other: list[Lanes], x: list[Lanes], v: list[Lanes], frame: list[Lanes], sheared: bool) -> Lanes:
    """The earlier root of |dx - dv t| = the sum of the radii, in the form that does not cancel."""
    now, length, per_length, rate, tilt, creep, radius = frame
    zero, one, never = (Lanes(now.builder, _REAL(value)) for value in (0.0, 1.0, float("inf")))
    dim, mixed = divmod(len(other), 2)
    start, flight = other[mixed:-dim], other[-dim:]
    if sheared:
        flight[0] += rate * start[1]
    dv = [flight[k] - v[k] for k in range(dim)]
    dx = [x[k] - (start[k] + flight[k] * now) for k in range(dim)]
    near = [d - length * (d * per_length).rint() for d in dx]
    if sheared:
        near[0], lift = across(dx[0], dx[1], length, per_length, tilt)
        dv[0] += rate * lift
    reach = radius + other[0] if mixed else one
    closing, gap = _dot(near, dv), _dot(near, near) - reach * reach
    discriminant = closing * closing - _dot(dv, dv) * gap
    delay = gap / (closing + discriminant.apply("fabs").apply("sqrt"))
    return creep.if_below(closing, zero.if_below(discriminant, delay, never), never)


@intrinsic
def first_contact(
    _: Any, motion: Any, ids: Any, start: Any, stop: Any, x: Any, v: Any, frame: Any, sheared: Any
) -> Any:
    """How long until a particle, now at `x` with velocity `v`, touches one of ids[start:stop].

    `frame` is as `_delay` takes it. Pairs that close in more slowly than its `creep` are left alone, the
    particle itself among them. The last batch reads on past `stop`, where any particles may stand.
    Returns the delay (inf for never, negative for an overlap) and the place in `ids`.
    """
    record = ir.VectorType(_REAL, motion.dtype.size // 8)

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        whole = args[2].type
        x, v, frame = ([Lanes(builder, a) for a in cgutils.unpack_tuple(builder, arg)] for arg in args[4:7])
        lanes = Lanes(builder, ir.Constant(ir.VectorType(whole, LANES), list(range(LANES))))
        best = cgutils.alloca_once_value(builder, ir.Constant(_REALS, [float("inf")] * LANES))
        where = cgutils.alloca_once_value(builder, lanes.value)
        with cgutils.for_range_slice(builder, args[2], args[3], whole(LANES)) as (first, _):
            rows = []
            for lane in range(LANES):
                place = _address(context, builder, ids, args[1], builder.add(first, whole(lane)), _INT)
                index = builder.zext(builder.load(place), whole)
                rows.append(builder.load(_address(context, builder, motion, args[0], index, record), align=8))
            delay = _delay(_columns(builder, rows), x, v, frame, sheared != types.none)
            old = Lanes(builder, builder.load(best))
            places = Lanes(builder, builder.add(_spread(builder, first), lanes.value))
            builder.store(delay.if_below(old, places, Lanes(builder, builder.load(where))).value, where)
            builder.store(delay.if_below(old, delay, old).value, best)
        found = Lanes(builder, builder.load(best)).smallest(Lanes(builder, builder.load(where)))
        return context.make_tuple(builder, signature.return_type, found)

    result = types.Tuple([types.float64, types.intp])
    return result(motion, ids, types.intp, types.intp, x, v, frame, sheared), build
