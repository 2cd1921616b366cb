"""A gas in uniform shear: its moment equations, their quadrature, and their solutions."""
