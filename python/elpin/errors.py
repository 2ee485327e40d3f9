"""What elpin raises. A wrong argument is a plain `ValueError` or `TypeError`."""


class Error(Exception):
    """The base of elpin's exceptions."""

    def __str__(self) -> str:
        # The other arguments are kept only so that the exception can be pickled.
        return str(self.args[0]) if self.args else ""


class ReadError(Error):
    """A file, an import or a typed axiom cannot be read. What is not known of the place is None."""

    def __init__(
        self,
        message: str,
        file: str | None = None,
        line: int | None = None,
        column: int | None = None,
    ) -> None:
        super().__init__(message, file, line, column)
        self.file = file
        self.line = line
        self.column = column


class UnknownName(ReadError, LookupError):
    """No entity has a name, or several have. The message lists the nearest."""


class Stopped(Error):
    """A call that has no partial result ran out: the `reason` is "timeout" or "memory"."""

    def __init__(self, message: str, reason: str) -> None:
        super().__init__(message, reason)
        self.reason = reason
