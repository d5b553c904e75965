"""The ways in which an analysis can fail to go on."""

from regulation.messages import Message


class StalledError(RuntimeError):
    """The analysis cannot go on. It is raised with a message that says why, which `message_of` gives."""


class SectionMismatchError(StalledError):
    """A force-based element can call itself converged with its sections on the wrong branch of their laws."""

    def __init__(self, member: int) -> None:
        super().__init__(Message("a beam's sections did not carry its moments"))
        self.member = member


def time_ran_out(seconds: float) -> StalledError:
    """The error of an analysis that has used up a time limit of so many seconds."""
    return StalledError(Message("the time limit of {limit:g} s ran out", limit=seconds))
