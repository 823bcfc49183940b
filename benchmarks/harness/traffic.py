"""A bounded stream of calls at a steady rate, with the parties that it needs."""

import enum
import itertools
import math
import os
import tempfile
import time
from collections.abc import Iterable
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

from .host import LOOPBACK, await_true
from .sipp import Log, Sipp

E_STN_SR = "+15555550142"
RELEASE_DELAY = 1
# Time for three repeats of a lost message. A call that needs longer has failed.
GRACE = 5

_devices = itertools.count(os.getpid() % 100 * 10**8)


class Flow(enum.Enum):
    HANG_UP = enum.auto()
    TRANSFER = enum.auto()
    CANCEL = enum.auto()


@dataclass(frozen=True)
class Load:
    rate: int
    seconds: float
    flow: Flow = Flow.HANG_UP
    hold: float = 1
    """Seconds from the answer to the BYE, or from the call to its transfer."""

    @property
    def calls(self) -> int:
        return round(self.rate * self.seconds)


def percentiles(milliseconds: Iterable[float]) -> dict[str, float] | None:
    ranked = sorted(milliseconds)
    if not ranked:
        return None
    ranks = {"p50": 0.5, "p99": 0.99, "max": 1}
    return {name: round(ranked[math.ceil(share * len(ranked)) - 1], 2) for name, share in ranks.items()}


@dataclass
class Outcome:
    load: Load
    caller: Log
    psap: Log
    msc: Log | None

    @property
    def completed(self) -> int:
        """Calls that every party saw through to the end."""
        ended = self.msc.completed & self.caller.released if self.msc else self.caller.completed
        return min(len(ended), len(self.psap.completed))

    @property
    def failed(self) -> int:
        """A call that was refused with 503 counts too."""
        return self.load.calls - self.completed

    @property
    def is_clean(self) -> bool:
        """No call failed, and SIPp kept its pace."""
        return self.failed == 0 and (self.caller.begun_within or math.inf) <= self.load.seconds + 1.5

    def summary(self) -> dict:
        logs = [log for log in (self.caller, self.psap, self.msc) if log]
        timed = "cancel_ms" if self.load.flow is Flow.CANCEL else "setup_ms"
        answers = self.caller.answered_at
        return {
            "rate": self.load.rate,
            "calls": self.load.calls,
            "failed": self.failed,
            "refused": len(self.caller.refused),
            "clean": self.is_clean,
            "begun_within_s": self.caller.begun_within,
            "retransmissions": sum(log.retransmissions for log in logs),
            "answered_within_s": round(max(answers) - min(answers), 2) if answers else None,
            timed: percentiles(self.caller.milliseconds.values()),
            **({"transfer_ms": percentiles(self.msc.milliseconds.values())} if self.msc else {}),
        }


class Traffic(ExitStack):
    """Entering starts the calls, and leaving stops whatever still runs."""

    def __init__(self, port: int, load: Load):
        super().__init__()
        self._port, self._load = port, load
        self._msc: Sipp | None = None

    def __enter__(self) -> "Traffic":
        try:
            self._start()
        except BaseException:
            self.close()
            raise
        return self

    def is_over(self) -> bool:
        clients_ended = self._caller.has_ended() and (self._msc is None or self._msc.has_ended())
        return clients_ended or time.monotonic() > self._deadline

    def outcome(self) -> Outcome:
        await_true(self.is_over, math.inf)
        await_true(self._psap.has_ended, 1)
        for party in filter(None, (self._caller, self._msc, self._psap)):
            party.stop()
        return Outcome(self._load, self._caller.read_log(), self._psap.read_log(), self._msc and self._msc.read_log())

    def _start(self) -> None:
        load = self._load
        self._folder = Path(self.enter_context(tempfile.TemporaryDirectory(prefix="eatf-benchmark-")))
        with (self._folder / "devices").open("w") as devices:
            print("SEQUENTIAL", file=devices)
            for device in itertools.islice(_devices, load.calls):
                print(f"35{device // 10**6:06}-{device % 10**6:06};{device % 10**7:07};", file=devices)
        self._psap = self._party("ringing-psap" if load.flow is Flow.CANCEL else "psap")
        self._psap.await_listening()
        # A transferred call outlasts the release of its source leg, which the caller must see.
        after_transfer = RELEASE_DELAY + 1 if load.flow is Flow.TRANSFER else 0
        self._deadline = time.monotonic() + load.seconds + load.hold + after_transfer + GRACE
        if load.flow is Flow.TRANSFER:
            self._caller = self._client("caller", load.hold + after_transfer + GRACE / 2)
            time.sleep(load.hold)
            self._msc = self._client("msc", after_transfer)
        else:
            self._caller = self._client("cancelling-caller" if load.flow is Flow.CANCEL else "caller", load.hold)

    def _client(self, scenario: str, hold: float) -> Sipp:
        return self._party(scenario, hold, (
            f"{LOOPBACK}:{self._port}", "-r", str(self._load.rate), "-l", str(self._load.calls), "-inf", "devices",
            "-key", "psap_port", str(self._psap.port), "-key", "e_stn_sr", E_STN_SR))

    def _party(self, scenario: str, hold: float = 0, arguments: tuple[str, ...] = ()) -> Sipp:
        party = Sipp(self._folder, scenario, self._load.calls, hold, arguments)
        self.callback(party.stop)
        return party


def offer(port: int, load: Load) -> Outcome:
    with Traffic(port, load) as traffic:
        return traffic.outcome()
