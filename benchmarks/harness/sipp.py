"""One SIPp process, and what its scenario logged."""

import csv
import string
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

from .host import BENCHMARKS, LOOPBACK, BenchmarkError, await_true, free_port, listens_on_udp, stop, tail

# SIPp ends with 0 if every call passed and 1 if one failed. It ends with 97 or 99, or by the signal, when told to.
_ORDINARY_ENDS = {0, 1, 97, 99, -9, -15}


@dataclass
class Log:
    """Calls are known by their number, from 1."""

    completed: set[int] = field(default_factory=set)
    released: set[int] = field(default_factory=set)
    refused: set[int] = field(default_factory=set)
    milliseconds: dict[int, float] = field(default_factory=dict)
    answered_at: list[float] = field(default_factory=list)
    retransmissions: int = 0
    begun_within: float | None = None
    """The seconds that SIPp took to begin its calls, up to one too many."""


class Sipp:
    def __init__(self, folder: Path, scenario: str, calls: int, hold: float = 0, arguments: tuple[str, ...] = ()):
        self.port = free_port()
        self._calls = calls
        self._stem = folder / f"{scenario}-{self.port}"
        template = string.Template((BENCHMARKS / "scenarios" / f"{scenario}.xml").read_text())
        self._file("xml").write_text(template.safe_substitute(HOLD=round(hold * 1000)))
        command = [
            "sipp", *arguments, "-sf", self._file("xml"), "-m", str(calls), "-nostdin",
            "-i", LOOPBACK, "-p", str(self.port), "-bind_local", "-mi", LOOPBACK, "-ci", LOOPBACK,
            "-buff_size", str(4 << 20),
            # Its watchdog would end it during a storm.
            "-watchdog_interval", "0",
            # A repeated or overtaken message is no failure.
            "-default_behaviors", "none",
            "-trace_logs", "-log_file", self._file("log"), "-trace_stat", "-stf", self._file("csv"), "-fd", "1",
        ]
        with self._file("err").open("w") as errors:
            self._process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=errors)

    def await_listening(self) -> None:
        if not await_true(lambda: listens_on_udp(self.port) or self.has_ended(), 10, 0.02) or self.has_ended():
            raise BenchmarkError(f"SIPp did not start: {tail(self._file('err'))}")

    def has_ended(self) -> bool:
        return self._process.poll() is not None

    def stop(self) -> None:
        stop(self._process, 2)

    def read_log(self) -> Log:
        if self._process.returncode not in _ORDINARY_ENDS:
            raise BenchmarkError(f"SIPp ended with {self._process.returncode}: {tail(self._file('err'))}")
        log = Log()
        # What follows the last line end was cut off.
        for line in self._file("log").read_text().split("\n")[:-1]:
            event, number, *clock = line.split(" ")
            if event == "timed":
                # SIPp prints nothing for a zero.
                s0, us0, s1, us1 = (float(part or 0) for part in clock)
                log.milliseconds[int(number)] = (s1 - s0) * 1e3 + (us1 - us0) / 1e3
                log.answered_at.append(s1 + us1 / 1e6)
            else:
                getattr(log, event).add(int(number))
        with self._file("csv").open() as statistics:
            for row in csv.DictReader(statistics, delimiter=";"):
                if row["Retransmissions(C)"]:
                    log.retransmissions = int(row["Retransmissions(C)"])
                    if log.begun_within is None and int(row["TotalCallCreated"]) >= self._calls:
                        began, now = (float(row[column].split()[-1]) for column in ("StartTime", "CurrentTime"))
                        log.begun_within = round(now - began, 1)
        return log

    def _file(self, extension: str) -> Path:
        return self._stem.with_suffix("." + extension)
