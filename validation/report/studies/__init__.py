"""One file for each study. contents.py sets them in the order of the page."""
