"""The report that sets theory beside simulation: plan, evidence, claims and verdicts, figures, page."""
