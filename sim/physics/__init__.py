"""The particles, and what happens to them: collisions, driving and the box."""
