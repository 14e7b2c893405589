"""The errors that bad input raises."""


class OdefactorError(Exception):
    """Input that odefactor cannot use. The message names the cause."""


class NotationError(OdefactorError):
    """Text that is not a linear ODE, or not an expression of the grammar."""


class LimitError(NotationError):
    """Input past one of the documented size limits."""


class RuleError(OdefactorError):
    """A rule file that cannot be loaded."""


class UndecidedError(OdefactorError):
    """A question that the work depends on could not be settled either way."""
