"""Exit codes, and the words for what keeps a command from running."""

from ifcxml.errors import IfcXmlError

FINE, FOUND_FAULTS, COULD_NOT_RUN = 0, 1, 2
# As a shell reports the two signals.
INTERRUPTED, PIPE_CLOSED = 130, 141


def explained(error: BaseException) -> str:
    """One line for the user, in place of a traceback."""
    if isinstance(error, IfcXmlError):
        return str(error)
    if isinstance(error, MemoryError):
        return "There is not enough memory."
    if isinstance(error, OSError):
        return f"{error.strerror or error}."
    return f"A bug in ifcxml; please report it with the file: {type(error).__name__}: {error}"
