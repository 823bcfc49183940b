"""Nodes, each in a network namespace of its own, with their database and their dispatcher in this process's."""

from __future__ import annotations

import asyncio
import os
import secrets
import shutil
import signal
import subprocess
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EATF = str(ROOT / "eatf")
FRONT = "10.99.1.1"
DISPATCHER = (FRONT, 5060)
RELEASE_DELAY = 1
RELEASE = "9c804b8"


def sh(*words: object, **options) -> str:
    return subprocess.run([str(word) for word in words], check=True, text=True, stdout=subprocess.PIPE, **options).stdout


def build_release() -> str:
    """Returns the launcher of the last release, which is built from git once."""
    folder = ROOT / "target" / f"release-{RELEASE}"
    if not (folder / "eatf").exists():
        archive = subprocess.run(["git", "-C", ROOT, "archive", RELEASE], check=True, stdout=subprocess.PIPE).stdout
        folder.mkdir(parents=True, exist_ok=True)
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    return str(folder / "eatf")


def postgres_folder() -> Path | None:
    return max((initdb.parent for initdb in Path("/usr/lib/postgresql").glob("*/bin/initdb")), default=None)


class Node:
    def __init__(self, site: Site, number: int) -> None:
        self.site, self.name = site, f"node{number}"
        self.sip = (f"10.99.1.{10 + number}", 5060)
        self.cluster = f"10.99.2.{10 + number}"
        self.data = site.folder / self.name
        self.process: asyncio.subprocess.Process | None = None
        self.clustered = False
        self.launcher = EATF
        self.disk: Path | None = None
        # It holds the namespace, which goes when it does.
        self.holder = subprocess.Popen(["unshare", "--net", "sh", "-c", "echo; exec cat"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.holder.stdout.readline()
        self.inside = ["nsenter", "--net", "--target", str(self.holder.pid)]
        sh("ip", "link", "add", self.name, "type", "veth", "peer", "name", "sip", "netns", self.holder.pid)
        sh("ip", "link", "set", self.name, "master", "front", "up")
        sh("ip", "link", "add", f"{self.name}-ha", "type", "veth", "peer", "name", "ha", "netns", self.holder.pid)
        sh("ip", "link", "set", f"{self.name}-ha", "master", "cluster", "up")
        for link, address in (("sip", self.sip[0]), ("ha", self.cluster)):
            sh(*self.inside, "ip", "address", "add", f"{address}/24", "dev", link)
        for link in ("lo", "sip", "ha"):
            sh(*self.inside, "ip", "link", "set", link, "up")

    def environment(self) -> dict[str, str]:
        settings = {
            "DATA_DIR": self.data, "NODE": self.name, "SIP_LISTEN": "%s:%d" % self.sip, "SIP_TRUSTED_PEERS": "10.99.1.0/24",
            "E_STN_SR": "+15555550199", "SOURCE_RELEASE_DELAY": f"{RELEASE_DELAY}s",
            "DB_URL": f"jdbc:postgresql://{FRONT}/postgres", "DB_USER": "eatf", "DB_PASSWORD": "unused"}
        if self.clustered:
            settings |= {"SIP_ADVERTISE": "%s:%d" % DISPATCHER, "CLUSTER_LISTEN": f"{self.cluster}:7800", "CLUSTER_SECRET": self.site.secret,
                         "CLUSTER_MEMBERS": ",".join(f"{node.cluster}:7800" for node in self.site.nodes)}
        if self.clustered and self.launcher == EATF:
            settings["SIP_DISPATCHER"] = "%s:%d" % DISPATCHER
        inherited = {key: value for key, value in os.environ.items() if not key.startswith("EATF_")}
        return inherited | {f"EATF_{key}": str(value) for key, value in settings.items()}

    async def start(self) -> float:
        """Returns the seconds that it took to be ready."""
        began = time.monotonic()
        with open(self.site.folder / f"{self.name}.log", "ab") as log:
            self.process = await asyncio.create_subprocess_exec(*self.inside, self.launcher, "run", env=self.environment(), stdout=subprocess.PIPE, stderr=log)
        while line := await asyncio.wait_for(self.process.stdout.readline(), 300):
            if line.startswith(b"EATF ready"):
                return time.monotonic() - began
        raise RuntimeError(f"{self.name} did not start: see {self.site.folder}/{self.name}.log")

    def pid(self) -> int:
        return int((self.data / "server.pid").read_text())

    async def kill(self) -> None:
        os.kill(self.pid(), signal.SIGKILL)
        await self.process.wait()

    async def stand_still(self, seconds: float) -> None:
        pid = self.pid()
        os.kill(pid, signal.SIGSTOP)
        try:
            await asyncio.sleep(seconds)
        finally:
            os.kill(pid, signal.SIGCONT)

    def use_own_disk(self) -> None:
        """Before its first start. The mount goes with this process's namespace."""
        image, self.disk = self.site.folder / f"{self.name}.img", self.site.folder / f"{self.name}-disk"
        self.disk.mkdir()
        sh("truncate", "-s", "4G", image)
        sh("mkfs.ext4", "-q", image)
        sh("mount", "-o", "loop", image, self.disk)
        self.data = self.disk / "data"

    async def stall_disk(self, seconds: float) -> None:
        assert self.disk and self.disk.is_mount(), "only a file system of the drill's own may be frozen"
        # A process of its own, so that the disk thaws whatever becomes of this one.
        stall = await asyncio.create_subprocess_exec("sh", "-c", 'fsfreeze -f "$0" && sleep "$1" && fsfreeze -u "$0"', self.disk, str(seconds),
                                                     start_new_session=True)
        if await stall.wait():
            raise RuntimeError(f"cannot freeze {self.disk}")

    def cpu_seconds(self) -> float:
        fields = Path(f"/proc/{self.pid()}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    def log(self) -> str:
        return (self.data / "log/server.log").read_text(errors="replace")

    async def drain(self) -> None:
        password = secrets.token_hex(16)
        await asyncio.to_thread(sh, self.launcher, "user", "add", "drill", input=password + "\n", env=self.environment())
        await asyncio.to_thread(sh, *self.inside, "python3", "-I", Path(__file__).with_name("drain.py"), input=f"drill {password}")

    async def stop(self) -> None:
        if self.is_running():
            self.process.terminate()
            await self.process.wait()

    def is_running(self) -> bool:
        return self.process is not None and self.process.returncode is None

    def cut_off(self, cut: bool) -> None:
        """Its cluster traffic vanishes in the switch, so that neither side is told."""
        sh("ip", "link", "set", f"{self.name}-ha", *(["nomaster"] if cut else ["master", "cluster"]))

    async def live_calls(self) -> int:
        return int(float(next(line for line in await self._metrics() if line.startswith("eatf_calls_live")).split()[-1]))

    async def misses_a_member(self) -> bool:
        return any(line.startswith("eatf_alarm_active") and 'number="4001"' in line and float(line.split()[-1]) for line in await self._metrics())

    async def _metrics(self) -> list[str]:
        ask = "import urllib.request as u; print(u.urlopen('http://127.0.0.1:9990/metrics').read().decode())"
        return (await asyncio.to_thread(sh, *self.inside, "python3", "-c", ask)).splitlines()


class Site:
    def __init__(self, folder: Path, size: int) -> None:
        self.folder, self.size, self.secret = folder, size, secrets.token_hex(16)
        self.nodes: list[Node] = []
        self.daemons: list[subprocess.Popen] = []

    async def __aenter__(self) -> Site:
        try:
            for bridge in ("front", "cluster"):
                sh("ip", "link", "add", bridge, "type", "bridge")
            sh("ip", "address", "add", f"{FRONT}/24", "dev", "front")
            for link in ("lo", "front", "cluster"):
                sh("ip", "link", "set", link, "up")
            self.nodes = [Node(self, number + 1) for number in range(self.size)]
            self._start_database()
            self._start_dispatcher()
        except BaseException:
            await self.__aexit__()
            raise
        return self

    async def __aexit__(self, *_) -> None:
        await self.stop_nodes()
        for node in self.nodes:
            node.holder.stdin.close()
            if node.disk:
                sh("umount", "--lazy", node.disk)
        for daemon in self.daemons:
            daemon.send_signal(signal.SIGINT)
            try:
                daemon.wait(10)
            except subprocess.TimeoutExpired:
                # One that has only just started may still have been ignoring the signal, as a background job does.
                daemon.terminate()
                daemon.wait()

    async def stop_nodes(self) -> None:
        await asyncio.gather(*(node.stop() for node in self.nodes))

    async def cluster_is_up(self) -> None:
        for node in self.nodes:
            if not node.clustered:
                await node.stop()
                node.clustered = True
            if not node.is_running():
                await node.start()
        end = time.monotonic() + 60
        while any([await node.misses_a_member() for node in self.nodes]):
            if time.monotonic() > end:
                raise RuntimeError("the nodes did not form a cluster")
            await asyncio.sleep(1)
        # The dispatcher notices a node by its next ping.
        await asyncio.sleep(3)

    def dispatch_to(self, node: Node, wanted: bool) -> None:
        """A node that is wanted again gets traffic once it has answered a ping."""
        sh("kamcmd", "-s", f"unix:{self.folder}/kamailio_ctl", "dispatcher.set_state", "ip" if wanted else "d", 1, "sip:%s:%d" % node.sip)

    def query(self, sql: str) -> str:
        return sh(postgres_folder() / "psql", "--no-psqlrc", "-At", "-h", FRONT, "-U", "eatf", "postgres", "-c", sql).strip()

    async def trail_verifies(self) -> bool:
        audits = [node.data / "audit" for node in self.nodes if node.data.exists()]
        keys = [word for audit in audits for word in ("--public-key", audit / "signing.pub", "--checkpoints", audit / "checkpoints")]
        return subprocess.run([EATF, "audit", "verify", *keys], env=self.nodes[0].environment()).returncode == 0

    def _start_database(self) -> None:
        data = self.folder / "postgres"
        data.mkdir()
        shutil.chown(data, "nobody")
        self.folder.chmod(0o711)
        as_nobody = ["setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups"]
        sh(*as_nobody, postgres_folder() / "initdb", "--no-sync", "-E", "UTF8", "--locale=C", "-U", "eatf", "-A", "trust", data, cwd="/")
        with open(data / "pg_hba.conf", "a") as rules:
            rules.write("host all all 10.99.1.0/24 trust\n")
        self._daemon("postgres", *as_nobody, postgres_folder() / "postgres", "-D", data, "-h", FRONT, "-k", data)

    def _start_dispatcher(self) -> None:
        nodes = self.folder / "nodes.list"
        nodes.write_text("".join("1 sip:%s:%d 8\n" % node.sip for node in self.nodes))
        self._daemon("kamailio", "kamailio", "-DD", "-E", "-m", 256, "-f", ROOT / "examples/dispatcher/kamailio.cfg",
                     "-l", "udp:%s:%d" % DISPATCHER, "-l", "tcp:%s:%d" % DISPATCHER, "-Y", self.folder, "-A", f'NODES="{nodes}"')

    def _daemon(self, name: str, *words: object) -> None:
        with open(self.folder / f"{name}.log", "ab") as log:
            self.daemons.append(subprocess.Popen([str(word) for word in words], stdout=log, stderr=log, cwd="/"))
