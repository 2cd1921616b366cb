"""Reads temperatures over time from the files of simulation codes, trackers and spreadsheets."""

from roughgas.validation.readers.files import read_temperatures
from roughgas.validation.readers.temperatures import Temperatures

__all__ = ["Temperatures", "read_temperatures"]
