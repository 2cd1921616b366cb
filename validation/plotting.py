"""Moved to roughgas.plotting."""

from roughgas.plotting import *  # noqa: F403
