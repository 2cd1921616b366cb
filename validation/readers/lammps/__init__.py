"""The logs of LAMMPS and LIGGGHTS: the input that they echo, and their tables."""
