"""What the library's statuses and warnings become in Python."""


class Error(Exception):
    """Anything that motwave refuses or cannot finish."""


class BadInput(Error, ValueError):
    """A mesh, a file or an option cannot be used."""


class TooLarge(Error, MemoryError):
    """The job does not fit in the memory or on the disk."""


class NoSolution(Error, ArithmeticError):
    """The system is singular, or the numbers stopped being finite."""


class SystemFailure(Error, OSError):
    """A file could not be written, or a library failed."""


class NotConverged(Error, ArithmeticError):
    """A step missed its tolerance."""


class Unstable(Error, ArithmeticError):
    """The current grew in a way that no source explains."""


class Inaccurate(Error, ArithmeticError):
    """A result breaks a law of physics by far, and is withheld."""


class MotwaveWarning(UserWarning):
    """Something makes an answer doubtful."""
