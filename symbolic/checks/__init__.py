"""What the derivation is held against: the printed paper, and expansions in the friction."""
