"""The ways in which an analysis can fail to go on."""


class StalledError(RuntimeError):
    """The analysis cannot go on; the message says why."""


class OutOfTimeError(StalledError):
    def __init__(self, seconds: float) -> None:
        super().__init__(f"the time limit of {seconds:g} s ran out")


class SectionMismatchError(StalledError):
    """A force-based element can call itself converged with its sections on the wrong branch of their laws."""

    def __init__(self, member: int) -> None:
        super().__init__("a beam's sections did not carry its moments")
        self.member = member
