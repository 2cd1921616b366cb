"""Theory and simulation over a grid of parameters, resumable, on this machine's cores or on Dask."""
