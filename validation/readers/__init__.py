"""Reads temperatures over time from the files of simulation codes, trackers and spreadsheets."""

from roughgas.validation.readers.files import read_data, read_temperatures
from roughgas.validation.readers.request import Reading, lacking
from roughgas.validation.readers.temperatures import Temperatures

__all__ = ["Reading", "Temperatures", "lacking", "read_data", "read_temperatures"]
