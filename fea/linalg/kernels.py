"""The two inner loops of the solver, written in LLVM's portable vector instructions.

Numba leaves a 3 × 3 block to eighteen scalar operations; as vectors, its three rows take six. A row or a
node is loaded with a fourth number that is never used. That stays within the arrays, since an
off-diagonal block is never the last one, and its column never the last node.
"""

from collections.abc import Callable, Iterator
from typing import Any, cast

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

_INDEX = ir.IntType(64)
_LANE = ir.IntType(32)
_FUSED = ("contract",)


class _Loop:
    """Emits the loop over a row's blocks between `first` and `last`, downwards if `last` is the lower.

    A sweep that runs down the rows must also run down within them, or the processor's prefetcher loses track.
    """

    def __init__(self, context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        self.builder = builder
        self._range = arguments[3:5]
        self._columns, self._blocks, self.vector = (
            context.make_array(signature.args[k])(context, builder, arguments[k]).data for k in range(3)
        )
        self.number = context.get_value_type(signature.args[1].dtype)

    def pointer(self, data: Any, offset: Any, lanes: int) -> Any:
        return self.builder.bitcast(self.builder.gep(data, [offset]), ir.VectorType(self.number, lanes).as_pointer())

    def __iter__(self) -> Iterator[tuple[Any, list[Any]]]:
        """Once, within the loop: the offset of the block's column in a vector, and the block's rows."""
        builder = self.builder
        first, last = self._range
        down = builder.icmp_signed("<", last, first)
        step = builder.select(down, _INDEX(-1), _INDEX(1))
        start = builder.select(down, builder.add(first, step), first)
        with cgutils.for_range(builder, builder.mul(builder.sub(last, first), step)) as loop:
            k = builder.add(start, builder.mul(loop.index, step))
            column = builder.zext(builder.load(builder.gep(self._columns, [k])), _INDEX)
            offsets = (builder.add(builder.mul(k, _INDEX(9)), _INDEX(3 * row)) for row in range(3))
            yield (
                builder.mul(column, _INDEX(3)),
                [builder.load(self.pointer(self._blocks, at, 4), align=1) for at in offsets],
            )

    def shuffled(self, vector: Any, *lanes: int) -> Any:
        return self.builder.shuffle_vector(vector, vector, ir.VectorType(_LANE, len(lanes))(list(lanes)))


def _row_times(typing: Any, columns: Any, blocks: Any, x: Any, first: Any, last: Any) -> Any:
    """Σ blocks[k] · x[columns[k]], as three numbers."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        loop = _Loop(context, builder, signature, arguments)
        sums = [cgutils.alloca_once_value(builder, ir.VectorType(loop.number, 4)(None)) for _ in range(3)]
        for column, rows in loop:
            node = builder.load(loop.pointer(loop.vector, column, 4), align=1)
            for total, row in zip(sums, rows, strict=True):
                builder.store(
                    builder.fadd(builder.load(total), builder.fmul(row, node, flags=_FUSED), flags=_FUSED), total
                )
        lanes = [[builder.extract_element(builder.load(total), _LANE(k)) for k in range(3)] for total in sums]
        return context.make_tuple(
            builder, signature.return_type, [builder.fadd(builder.fadd(a, b), c) for a, b, c in lanes]
        )

    assert x.dtype == blocks.dtype and columns.dtype == types.int32 and x.layout == blocks.layout == "C"
    return types.UniTuple(x.dtype, 3)(columns, blocks, x, types.int64, types.int64), emit


def _add_column(typing: Any, columns: Any, blocks: Any, y: Any, first: Any, last: Any, factors: Any) -> Any:
    """y[columns[k]] += blocks[k]ᵀ · factors."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        loop = _Loop(context, builder, signature, arguments)
        empty = ir.VectorType(loop.number, 4)(None)
        factors = [
            loop.shuffled(builder.insert_element(empty, factor, _LANE(0)), 0, 0, 0, 0)
            for factor in cgutils.unpack_tuple(builder, arguments[5])
        ]
        for column, rows in loop:
            a, b, c = (builder.fmul(row, factor, flags=_FUSED) for row, factor in zip(rows, factors, strict=True))
            change = loop.shuffled(builder.fadd(builder.fadd(a, b, flags=_FUSED), c, flags=_FUSED), 0, 1, 2)
            node = loop.pointer(loop.vector, column, 3)
            builder.store(builder.fadd(builder.load(node, align=1), change), node, align=1)
        return context.get_dummy_value()

    assert y.dtype == blocks.dtype and columns.dtype == types.int32 and y.layout == blocks.layout == "C"
    return types.void(columns, blocks, y, types.int64, types.int64, types.UniTuple(y.dtype, 3)), emit


row_times = cast(Callable[..., tuple[float, float, float]], intrinsic(_row_times))
add_column = cast(Callable[..., None], intrinsic(_add_column))
