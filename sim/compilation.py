"""How the simulators' functions are compiled.

No kernel allocates, so reference counting is off: it would cost two atomic operations for every array
handed to a function. Of the fast-math liberties only those that keep inf and NaN intact are taken.
"""

from typing import Any

from roughgas.numeric.compiler import jit

_OPTIONS: dict[str, Any] = {"_nrt": False, "fastmath": {"contract", "nsz"}, "no_cfunc_wrapper": True}

kernel = jit(**_OPTIONS)  # called from Python
routine = jit(**_OPTIONS, no_cpython_wrapper=True)  # called from compiled code only
inline = jit(**_OPTIONS, no_cpython_wrapper=True, forceinline=True)  # likewise, and merged into its caller
