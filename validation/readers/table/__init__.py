"""Tables: as text, however it was saved, or in memory."""
