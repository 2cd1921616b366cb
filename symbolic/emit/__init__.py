"""Formulas as LaTeX, numba, C and Fortran, and the document that holds the derivation."""
