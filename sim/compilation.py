"""How the simulators' functions are compiled.

No kernel allocates, so reference counting is off: it would cost two atomic operations for every array
handed to a function. Of the fast-math liberties only those that keep inf and NaN intact are taken.

Left to itself, numba optimises each function and makes machine code of it, and does so again inside every
caller. Here the inner functions stay bare LLVM code until a kernel takes them in, which shortens the wait.
"""

from collections.abc import Callable
from typing import Any

import numba
from numba.core import codegen, compiler
from numba.core.types.misc import unliteral

from roughgas.numeric.compiler import jit

_OPTIONS: dict[str, Any] = {"_nrt": False, "fastmath": {"contract", "nsz"}, "no_cfunc_wrapper": True}
_SKIPPED = ("_optimize_functions", "_optimize_final_module", "_finalize_final_module")
_IDLE = ("NopythonRewrites", "InlineClosureLikes", "WithLifting")  # for array expressions, closures and with
_KNOWN_NUMBA = all(hasattr(codegen.JITCodeLibrary, name) for name in _SKIPPED)  # else it takes the long way


class _BareCode(codegen.JITCodeLibrary):
    """Code that is only ever linked into other code, and so needs no address and no environment."""

    def _skip(self, *_: Any) -> int:
        return 0

    _optimize_functions = _optimize_final_module = get_pointer_to_function = set_env = _skip
    codegen = property(lambda self: self)

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _BareCompiler(compiler.Compiler):
    def define_pipelines(self) -> Any:
        if _KNOWN_NUMBA:
            self.state.library = _BareCode(self.state.targetctx.codegen(), "inner")
        pipelines = super().define_pipelines()
        for pipeline in pipelines:
            pipeline.passes = [step for step in pipeline.passes if step[0].__name__ not in _IDLE]
        return pipelines


def routine(function: Callable[..., Any], **options: Any) -> Any:
    """For a function that is called from compiled code only."""
    options |= {"error_model": "numpy", "no_cpython_wrapper": True, "pipeline_class": _BareCompiler}
    compiled = numba.njit(**_OPTIONS, **options)(function)
    # One version, whichever constants it is given.
    if template := getattr(compiled, "get_call_template", None):
        compiled.get_call_template = lambda args, keys: template(tuple(map(unliteral, args)), keys)
    return compiled


def inline(function: Callable[..., Any]) -> Any:
    """For a routine that is merged into its callers."""
    return routine(function, forceinline=True)


kernel = jit(**_OPTIONS)  # for a function that is called from Python
