"""Runs elpin beside its peers, compares their answers and reports their times."""


class BenchError(Exception):
    """Bad input or a failed command, with a message for the user."""
