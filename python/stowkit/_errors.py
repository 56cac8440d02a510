from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from stowkit._plan import Plan


class InputError(ValueError):
    """Bad input or usage. The message names the file, the place in it and the cause."""

    __module__ = "stowkit"


class StowkitWarning(UserWarning):
    """Something that the command line would print as a warning."""

    __module__ = "stowkit"


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a search. `plan` is the best that it had found."""

    __module__ = "stowkit"

    def __init__(self, plan: "Plan") -> None:
        super().__init__(plan)
        self.plan = plan

    def __str__(self) -> str:
        return "the best plan so far is this exception's `plan`"
