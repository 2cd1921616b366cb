"""The three things that numba cannot say by itself: a block copy, a prefetch, and several pairs at a time.

They are written in LLVM's portable vector types, which become whatever the processor has.
"""

from collections.abc import Callable, Iterator
from typing import Any

from llvmlite import ir
from numba import config, types
from numba.core import cgutils
from numba.core.codegen import get_host_cpu_features
from numba.extending import intrinsic

from roughgas.sim.physics.box import across

# One register of the processor that numba compiles for: with more, a pair test would run out of registers.
LANES = 8 if "+avx512f" in (config.CPU_FEATURES or get_host_cpu_features()) else 4  # type: ignore[attr-defined]
_INT, _REAL, _BITS = ir.IntType(32), ir.DoubleType(), ir.IntType(LANES)
_TWO, _REALS = ir.VectorType(_REAL, 2), ir.VectorType(_REAL, LANES)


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

    def below(self, bound: "Lanes") -> Any:
        """One bit for each lane."""
        return self.builder.bitcast(self.builder.fcmp_ordered("<", self.value, bound.value), _BITS)

    def smallest(self, labels: "Lanes") -> tuple[Any, Any]:
        """The least value, and the label in its lane. Choosing labels step by step compiles to branches."""
        builder, least = self.builder, self
        for step in range(LANES.bit_length() - 1):
            picks = [lane ^ (1 << step) for lane in range(LANES)]
            other = Lanes(builder, _shuffle(builder, least.value, least.value, picks))
            least = least.if_below(other, least, other)
        lane = builder.cttz(builder.not_(builder.zext(least.below(self), _INT)), cgutils.true_bit)
        return builder.extract_element(least.value, _INT(0)), builder.extract_element(labels.value, lane)


def _columns(builder: Any, records: list[Any], width: int) -> list[Lanes]:
    """Transpose LANES records of `width` numbers, two at a time: the processor's own gathers are slower."""
    columns: list[Lanes] = []
    for k in sorted({0, *range(width % 2, width, 2)}):
        places = (builder.gep(record, [_INT(k)]) for record in records[::2] + records[1::2])
        twos = [builder.load(builder.bitcast(at, _TWO.as_pointer()), align=8) for at in places]
        while len(twos) > 2:
            picks = list(range(2 * twos[0].type.count))
            twos = [_shuffle(builder, a, b, picks) for a, b in zip(twos[::2], twos[1::2], strict=True)]
        for m in (0, 1):  # of an odd width, the second number comes twice
            picks = [lane - lane % 2 + m + LANES * (lane % 2) for lane in range(LANES)]
            columns[k + m :] = [Lanes(builder, _shuffle(builder, twos[0], twos[1], picks))]
    return columns


def _dot(a: list[Lanes], b: list[Lanes]) -> Lanes:
    return sum((x * y for x, y in zip(a[1:], b[1:], strict=True)), a[0] * b[0])


def _approach(
    other: list[Lanes], x: list[Lanes], v: list[Lanes], frame: list[Lanes], sheared: bool
) -> tuple[Lanes, Lanes, Lanes]:
    """The pairs touch when gap - 2 closing t + speed t^2 = 0. Returns these three."""
    now, length, per_length, rate, tilt, _, radius = frame
    dim, mixed = divmod(len(other), 2)
    start, flight = other[mixed:-dim], other[-dim:]
    if sheared:
        flight[0] += rate * start[1]
    dv = [flight[k] - v[k] for k in range(dim)]
    dx = [x[k] - start[k] - flight[k] * now for k in range(dim)]
    near = [d - length * (d * per_length).rint() for d in dx]
    if sheared:
        near[0], lift = across(dx[0], dx[1], length, per_length, tilt)
        dv[0] += rate * lift
    reach = radius + other[0] if mixed else Lanes(now.builder, _REAL(1.0))
    return _dot(near, near) - reach * reach, _dot(near, dv), _dot(dv, dv)


def _batches(context: Any, builder: Any, kinds: Any, args: Any) -> Iterator[tuple[Any, ...]]:
    """Emit the loop over ids[start:stop]. Its body gets the first place, the `_approach` and the creep."""
    motion, ids, whole = kinds[0], kinds[1], args[2].type
    x, v, frame = ([Lanes(builder, a) for a in cgutils.unpack_tuple(builder, arg)] for arg in args[4:7])
    with cgutils.for_range_slice(builder, args[2], args[3], whole(LANES)) as (first, _):
        records = []
        for lane in range(LANES):
            place = _address(context, builder, ids, args[1], builder.add(first, whole(lane)), _INT)
            index = builder.zext(builder.load(place), whole)
            records.append(_address(context, builder, motion, args[0], index, _REAL))
        other = _columns(builder, records, motion.dtype.size // 8)
        yield first, *_approach(other, x, v, frame, kinds[7] != types.none), frame[5]


@intrinsic
def first_contact(
    _: Any, motion: Any, ids: Any, start: Any, stop: Any, x: Any, v: Any, frame: Any, sheared: Any
) -> Any:
    """How long until a particle, now at `x` with velocity `v`, touches one of ids[start:stop].

    `frame` is as `_approach` takes it. Pairs that close in more slowly than its `creep` are left alone, the
    particle itself among them. The last batch reads on past `stop`, where any particles may stand.
    Returns the delay (inf for never, negative for an overlap) and the place in `ids`.
    """

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        never = Lanes(builder, _REAL(float("inf")))
        lanes = ir.Constant(ir.VectorType(args[2].type, LANES), list(range(LANES)))
        best, where = (cgutils.alloca_once_value(builder, value) for value in (never.value, lanes))
        for first, gap, closing, speed, creep in _batches(context, builder, signature.args, args):
            # The earlier root, in the form that does not cancel. NaN, for a miss, is below nothing.
            root = gap / (closing + (closing * closing - speed * gap).apply("sqrt"))
            delay, old = creep.if_below(closing, root, never), Lanes(builder, builder.load(best))
            places = Lanes(builder, builder.add(_spread(builder, first), lanes))
            builder.store(delay.if_below(old, places, Lanes(builder, builder.load(where))).value, where)
            builder.store(delay.if_below(old, delay, old).value, best)
        found = Lanes(builder, builder.load(best)).smallest(Lanes(builder, builder.load(where)))
        return context.make_tuple(builder, signature.return_type, found)

    result = types.Tuple([types.float64, types.intp])
    return result(motion, ids, types.intp, types.intp, x, v, frame, sheared), build


@intrinsic
def may_touch(
    _: Any, motion: Any, ids: Any, start: Any, stop: Any, x: Any, v: Any, frame: Any, sheared: Any, time: Any
) -> Any:
    """False only if `first_contact` is later than `time`. It takes no root, and so is far quicker."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        twice = Lanes(builder, builder.fadd(args[8], args[8]))
        found = cgutils.alloca_once_value(builder, _BITS(0))
        for _, gap, closing, _, creep in _batches(context, builder, signature.args, args):
            near = builder.and_(creep.below(closing), gap.below(twice * closing))
            builder.store(builder.or_(builder.load(found), near), found)
        return cgutils.is_true(builder, builder.load(found))

    return types.boolean(motion, ids, types.intp, types.intp, x, v, frame, sheared, time), build
