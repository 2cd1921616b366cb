"""From what the loop records to results, their errors and their warnings."""
