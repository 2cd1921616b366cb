"""`compare` and `fit`: a user's temperatures beside the theory or the simulator."""
