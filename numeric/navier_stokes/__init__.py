"""The Navier-Stokes closure of a material: its constants, its values, and its export."""
