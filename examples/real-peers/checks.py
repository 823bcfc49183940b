"""How the example says that something is wrong."""

import time
from collections.abc import Callable

PATIENCE = 15


class Failure(Exception):
    """What was expected did not happen."""


def require(holds: object, otherwise: str) -> None:
    if not holds:
        raise Failure(otherwise)


def wait_for(holds: Callable[[], object], what: str, seconds: float = PATIENCE) -> None:
    deadline = time.monotonic() + seconds
    while not holds():
        require(time.monotonic() < deadline, f"waited {seconds} s in vain for {what}")
        time.sleep(0.05)
