"""The two ways to find the next collision: event by event, or by chance."""
