"""Ports, processes and CPU time on this Linux machine."""

import os
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterable
from pathlib import Path

LOOPBACK = "127.0.0.1"
BENCHMARKS = Path(__file__).resolve().parent.parent
_BEGAN = time.monotonic()
_given_ports: set[int] = set()


class BenchmarkError(Exception):
    """Something could not be measured. A missed target is no error."""


def say(text: str) -> None:
    minutes, seconds = divmod(int(time.monotonic() - _BEGAN), 60)
    print(f"{minutes:2}:{seconds:02}  {text}", file=sys.stderr, flush=True)


def is_free(port: int) -> bool:
    for kind in (socket.SOCK_DGRAM, socket.SOCK_STREAM):
        with socket.socket(type=kind) as probe:
            try:
                probe.bind((LOOPBACK, port))
            except OSError:
                return False
    return True


def free_port() -> int:
    """Never the same one twice, so that stragglers of one load cannot reach the next."""
    for _ in range(100):
        with socket.socket(type=socket.SOCK_DGRAM) as probe:
            probe.bind((LOOPBACK, 0))
            port = probe.getsockname()[1]
        if port not in _given_ports and is_free(port):
            _given_ports.add(port)
            return port
    raise BenchmarkError("found no free port")


def await_true(condition: Callable[[], bool], seconds: float, step: float = 0.1) -> bool:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(step)
    return True


def listens_on_udp(port: int) -> bool:
    return f" 0100007F:{port:04X} " in Path("/proc/net/udp").read_text()


def stop(process: subprocess.Popen, patience: float = 5) -> None:
    process.terminate()
    try:
        process.wait(patience)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


def tail(log: Path) -> str:
    return " / ".join(log.read_text(errors="replace").strip().splitlines()[-4:])


def cpu_seconds(roots: Iterable[int]) -> float:
    """User and system time of these processes and their descendants, those that have ended included."""
    children: dict[int, list[int]] = {}
    ticks: dict[int, int] = {}
    for pid in filter(str.isdigit, os.listdir("/proc")):
        try:
            _, parent, *rest = Path("/proc", pid, "stat").read_text().rsplit(")", 1)[1].split()
        except (OSError, IndexError):
            continue
        children.setdefault(int(parent), []).append(int(pid))
        ticks[int(pid)] = sum(int(field) for field in rest[9:13])
    family, unvisited = set(), list(roots)
    while unvisited:
        pid = unvisited.pop()
        family.add(pid)
        unvisited += children.get(pid, [])
    return sum(ticks.get(pid, 0) for pid in family) / os.sysconf("SC_CLK_TCK")


def proc_field(file: str, name: str) -> str:
    """The value of a "name: value" line in a file under /proc."""
    lines = Path("/proc", file).read_text().splitlines()
    return next((line.split(":", 1)[1].strip() for line in lines if line.startswith(name)), "unknown")
