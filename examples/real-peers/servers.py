"""Starts and steers the EATF, Kamailio and baresip. Each writes NAME.log in the working directory."""

import json
import math
import os
import secrets
import shutil
import socket
import struct
import subprocess
import urllib.parse
import urllib.request
import wave
from collections.abc import Callable
from pathlib import Path

from checks import PATIENCE, require, wait_for

HERE = Path(__file__).parent


class Server:
    def __init__(self, name: str, command: list[str], is_ready: Callable[[], bool]) -> None:
        self.name, self.is_ready = name, is_ready
        with open(f"{name}.log", "wb") as log:
            self.process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log)

    def log(self) -> str:
        return Path(f"{self.name}.log").read_text(errors="replace")

    def wait_until_ready(self) -> None:
        wait_for(lambda: self.is_ready() or self.process.poll() is not None, f"{self.name} to start", 300)
        require(self.process.poll() is None, f"{self.name} did not start:\n{self.log()}")

    def stop(self) -> None:
        self.process.terminate()
        wait_for(lambda: self.process.poll() is not None, f"{self.name} to stop", 90)


class Kamailio(Server):
    def __init__(self) -> None:
        command = ["kamailio", "-DD", "-f", str(HERE / "kamailio.cfg"), "-Y", os.getcwd(), "-w", os.getcwd()]
        super().__init__("kamailio", command, lambda: accepts("127.0.0.10", 5960))


class Baresip(Server):
    def __init__(self) -> None:
        shutil.copytree(HERE / "baresip", "baresip", copy_function=shutil.copyfile)
        os.chmod("baresip", 0o700)
        period = b"".join(struct.pack("<h", int(8000 * math.sin(math.pi * (n + 0.5) / 10))) for n in range(20))
        with wave.open("tone.wav", "wb") as tone:
            tone.setparams((1, 2, 8000, 0, "NONE", ""))
            # 400 Hz for two minutes: baresip hangs up when the file ends.
            tone.writeframes(period * 400 * 120)
        command = ["stdbuf", "-oL", "baresip", "-4", "-f", "baresip"]
        super().__init__("baresip", command, lambda: "baresip is ready" in self.log())

    def command(self, name: str) -> str:
        """Its control port speaks JSON in netstrings, with events among the responses."""
        request = json.dumps({"command": name})
        with socket.create_connection(("127.0.0.30", 4444), PATIENCE) as control, control.makefile("rb") as replies:
            control.sendall(f"{len(request)}:{request},".encode())
            while True:
                length = b""
                while (byte := replies.read(1)).isdigit():
                    length += byte
                require(length, f"baresip did not answer {name}")
                reply = json.loads(replies.read(int(length) + 1)[:-1])
                if reply.get("response"):
                    require(reply["ok"], f"baresip refused {name}: {reply}")
                    return str(reply["data"])

    def is_idle(self) -> bool:
        return "calls (0)" in self.command("listcalls")


class Eatf(Server):
    CONSOLE = "http://127.0.0.1:8980/hawtio/"

    def __init__(self, eatf: str) -> None:
        self.eatf, self.password = eatf, secrets.token_hex(12)
        os.mkdir("data", 0o700)
        shutil.copyfile(HERE / "eatf.properties", "data/eatf.properties")
        self.command("user", "add", "example", stdin=self.password)
        super().__init__("eatf", [eatf, "run"], lambda: "EATF ready" in self.log())

    def command(self, *arguments: str, stdin: str = "") -> str:
        done = subprocess.run([self.eatf, *arguments], input=stdin, capture_output=True, text=True)
        require(done.returncode == 0, f"eatf {' '.join(arguments)} failed: {done.stderr}")
        return done.stdout

    def operate(self, operation: str) -> None:
        """Invokes an operation of the Node MBean, as the console does."""
        browser = urllib.request.build_opener(urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor())
        login = urllib.parse.urlencode({"j_username": "example", "j_password": self.password})
        browser.open(self.CONSOLE, timeout=60).close()
        browser.open(self.CONSOLE + "j_security_check", login.encode(), 60).close()
        body = json.dumps({"type": "exec", "mbean": "eatf:type=Node", "operation": operation})
        request = urllib.request.Request(self.CONSOLE + "jolokia", body.encode(), {"Content-Type": "application/json"})
        with browser.open(request, timeout=60) as response:
            reply = json.load(response)
        require(reply["status"] == 200, f"{operation} failed: {reply}")


def accepts(host: str, port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((host, port)) == 0
