"""The baselines: Kamailio as a bare proxy, and as one that stores every message in a PostgreSQL of its own."""

import os
import shutil
import signal
import subprocess
import tempfile
import time
from contextlib import ExitStack, suppress
from pathlib import Path

from .host import BENCHMARKS, LOOPBACK, BenchmarkError, await_true, cpu_seconds, free_port, listens_on_udp, tail

SCHEMAS = Path("/usr/share/kamailio/postgres")


def kamailio_program() -> str | None:
    return shutil.which("kamailio") or shutil.which("kamailio", path="/usr/sbin")


def postgres_tools() -> Path | None:
    found = Path("/usr/lib/postgresql").glob("*/bin/initdb")
    return max((initdb.parent for initdb in found), key=lambda tools: float(tools.parent.name), default=None)


def _kill_with_workers(kamailio: subprocess.Popen) -> None:
    """After an overload, an orderly stop can take over a minute."""
    with suppress(ProcessLookupError):
        os.killpg(kamailio.pid, signal.SIGKILL)
    kamailio.wait()


class Kamailio(ExitStack):
    """Entering starts it, and leaving stops it and deletes its files."""

    def __init__(self, recording: bool):
        super().__init__()
        self.name = "recording proxy" if recording else "bare proxy"
        self.port = free_port()
        self._recording = recording
        self._pids: list[int] = []

    def __enter__(self) -> "Kamailio":
        try:
            self._start()
        except BaseException:
            self.close()
            raise
        return self

    def cpu_seconds(self) -> dict[str, float]:
        return {"server": cpu_seconds(self._pids[-1:]), "database": cpu_seconds(self._pids[:-1])}

    def await_stored(self) -> None:
        """Kamailio stores a message while it handles it, so nothing is ever left to wait for."""

    def rows_stored(self) -> int:
        if not self._recording:
            return 0
        return int(self._tool("psql", "-XAt", "-c", "SELECT count(*) FROM sip_trace", self._url))

    def _start(self) -> None:
        self._folder = Path(self.enter_context(tempfile.TemporaryDirectory(prefix="eatf-benchmark-")))
        # A worker waits for each of its commits, so the recording proxy needs more of them than there are cores.
        workers = os.cpu_count() * (4 if self._recording else 1)
        command = [kamailio_program(), "-DD", "-l", f"udp:{LOOPBACK}:{self.port}", "-n", str(workers), "-m", "1024",
                   "-Y", self._folder, "-w", self._folder,
                   "-f", BENCHMARKS / "kamailio" / ("recording-proxy.cfg" if self._recording else "proxy.cfg")]
        if self._recording:
            self._start_database()
            command += ["-A", f'DATABASE="{self._url}"']
        log = self._folder / "kamailio.log"
        with log.open("w") as output:
            process = subprocess.Popen(command, stdout=output, stderr=output, start_new_session=True)
        self.callback(_kill_with_workers, process)
        self._pids.append(process.pid)
        await_true(lambda: listens_on_udp(self.port) or process.poll() is not None, 30)
        # It listens before its workers have started.
        time.sleep(1)
        if process.poll() is not None:
            raise BenchmarkError(f"Kamailio did not start: {tail(log)}")

    def _start_database(self) -> None:
        """With PostgreSQL's defaults, so each commit is durable."""
        port, cluster = free_port(), self._folder / "cluster"
        if os.geteuid() == 0:
            shutil.chown(self._folder, "nobody")
        self._tool("initdb", "--pgdata", cluster, "--username=kamailio", "--auth=trust", "--no-sync")
        self._tool("pg_ctl", "start", "--pgdata", cluster, "--log", self._folder / "postgres.log",
                   "--options", f"-h {LOOPBACK} -p {port} -k ''")
        self.callback(self._tool, "pg_ctl", "stop", "--pgdata", cluster, "--mode=immediate")
        self._pids.append(int((cluster / "postmaster.pid").read_text().splitlines()[0]))
        self._url = f"postgres://kamailio:none@{LOOPBACK}:{port}/postgres"
        self._tool("psql", "-Xf", SCHEMAS / "standard-create.sql", "-f", SCHEMAS / "siptrace-create.sql", self._url)

    def _tool(self, name: str, *arguments: str | Path) -> str:
        # PostgreSQL refuses to run as root.
        done = subprocess.run([postgres_tools() / name, *arguments], user="nobody" if os.geteuid() == 0 else None,
                              cwd=self._folder, capture_output=True, text=True)
        if done.returncode != 0:
            raise BenchmarkError(f"{name} failed: {done.stderr.strip()}")
        return done.stdout
