"""The EATF as `eatf run` starts it: with its journal, its chain and its embedded PostgreSQL."""

import os
import re
import shutil
import subprocess
import time
import urllib.request
from pathlib import Path

from .host import BENCHMARKS, LOOPBACK, BenchmarkError, await_true, cpu_seconds, is_free, proc_field, say, stop, tail
from .traffic import E_STN_SR, RELEASE_DELAY

EATF = BENCHMARKS.parent / "eatf"
HEAP = "-Xmx1g"
MANAGEMENT_PORT = 9990
_WITHOUT_PROXY = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def jcmd_program() -> str | None:
    home = os.environ.get("JAVA_HOME")
    return shutil.which("jcmd", path=f"{home}/bin" if home else None)


def build() -> None:
    if subprocess.run([EATF, "--help"], stdout=subprocess.DEVNULL).returncode != 0:
        raise BenchmarkError("the EATF does not build")


class Product:
    name = "EATF"

    def __init__(self, folder: Path, port: int, port_offset: int, java_options: str):
        self.port = port
        self._data = folder / "data"
        self._log = folder / "run.log"
        self._metrics_url = f"http://{LOOPBACK}:{MANAGEMENT_PORT + port_offset}/metrics"
        self._launcher: subprocess.Popen | None = None
        # The caller's own settings could point the calls or their records at a real network or database.
        self._environment = {key: value for key, value in os.environ.items() if not key.startswith("EATF_")} | {
            "EATF_DATA_DIR": str(self._data),
            "EATF_SIP_LISTEN": f"{LOOPBACK}:{port}",
            "EATF_PORT_OFFSET": str(port_offset),
            "EATF_E_STN_SR": E_STN_SR,
            "EATF_SOURCE_RELEASE_DELAY": f"{RELEASE_DELAY}s",
            "EATF_JAVA_OPTIONS": f"{HEAP} {java_options}".strip(),
        }

    def start(self) -> float:
        """Returns the seconds until it said that it was ready."""
        if not is_free(self.port):
            raise BenchmarkError(f"port {self.port} is in use: choose another with --port")
        say("starting the EATF")
        began = time.monotonic()
        with self._log.open("w") as output:
            self._launcher = subprocess.Popen([EATF, "run"], env=self._environment, stdout=output, stderr=output)
        await_true(lambda: "EATF ready" in self._log.read_text() or not self.is_running(), 300, 0.05)
        if "EATF ready" not in self._log.read_text():
            raise BenchmarkError(f"the EATF did not start: {tail(self._log)}")
        return time.monotonic() - began

    def stop(self) -> None:
        if self._launcher:
            stop(self._launcher, 120)
            self._launcher = None

    def keep_log(self, folder: Path) -> None:
        """The data directory is deleted after the run."""
        for log in self._data.glob("log/server.log"):
            shutil.copy(log, folder)

    def is_running(self) -> bool:
        return self._launcher is not None and self._launcher.poll() is None

    def cpu_seconds(self) -> dict[str, float]:
        postmaster = int(next(self._data.glob("*/cluster/postmaster.pid")).read_text().splitlines()[0])
        return {"server": cpu_seconds([self._launcher.pid]), "database": cpu_seconds([postmaster])}

    def metrics(self) -> dict[str, float]:
        """Each metric summed over its labels."""
        try:
            with _WITHOUT_PROXY.open(self._metrics_url, timeout=30) as page:
                text = page.read().decode()
        except OSError as error:
            raise BenchmarkError(f"the EATF gave no metrics ({error}): {tail(self._log)}") from error
        sums: dict[str, float] = {}
        for name, value in re.findall(r"^(eatf_\w+)(?:\{.*\})? (\S+)$", text, re.MULTILINE):
            sums[name] = sums.get(name, 0) + float(value)
        return sums

    def live_calls(self) -> int:
        return int(self.metrics()["eatf_calls_live"])

    def await_stored(self) -> None:
        if not await_true(lambda: self.metrics()["eatf_audit_backlog_records"] == 0, 180, 0.5):
            raise BenchmarkError("the audit backlog does not drain")

    def rows_stored(self) -> int:
        return int(self.metrics()["eatf_audit_stored_records_total"])

    def database_bytes(self) -> int:
        """Tables and indexes, without the write-ahead log."""
        return sum(file.stat().st_size for file in self._data.glob("*/cluster/base/*/[0-9]*"))

    def heap_mib(self) -> float:
        """What is reachable. Finding that out takes a full collection, which stops the server for a moment."""
        histogram = subprocess.run([jcmd_program(), self._pid(), "GC.class_histogram"], capture_output=True, text=True)
        total = re.search(r"^Total\s+\d+\s+(\d+)", histogram.stdout, re.MULTILINE)
        if not total:
            raise BenchmarkError(f"jcmd gave no heap histogram: {(histogram.stdout + histogram.stderr).strip()}")
        return round(int(total[1]) / 2**20, 1)

    def peak_resident_mib(self) -> int:
        return int(proc_field(f"{self._pid()}/status", "VmHWM").split()[0]) // 1024

    def _pid(self) -> str:
        return (self._data / "server.pid").read_text().strip()
