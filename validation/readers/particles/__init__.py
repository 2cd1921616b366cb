"""Files with one entry for each particle and frame. Every format gives frames, and they share the rest."""
