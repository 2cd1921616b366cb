"""Kernels that `make kernels` writes from the derivation in roughgas.symbolic."""
