"""Captures loopback, and asks tshark what it makes of the EATF's messages."""

import socket
import subprocess
from pathlib import Path

from checks import require, wait_for
from servers import Server

FILE = "loopback.pcapng"
FROM_EATF = "ip.src == 127.0.0.20 && (udp || tcp.len > 0)"
# TCP's own warnings, such as that of a reset, say nothing about a message.
FAULTY = "(_ws.malformed || (_ws.expert.severity >= warning && !tcp.analysis.flags))"
BROKEN = b"OPTIONS sip:nobody@127.0.0.99 SIP/2.0\r\nCSeq: 1 OPTIONS\r\nContent-Length: many\r\n\r\n"


class Capture(Server):
    def __init__(self) -> None:
        command = ["dumpcap", "-q", "-i", "lo", "-f", "udp or tcp port 5960", "-w", FILE]
        super().__init__("dumpcap", command, lambda: "File: " in self.log())

    def judge(self) -> str:
        # A broken message, sent to nobody, marks the end of the capture and shows that the filter can find one.
        with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as sender:
            sender.sendto(BROKEN, ("127.0.0.99", 5960))
        wait_for(lambda: BROKEN in Path(FILE).read_bytes(), "the capture to be written")
        self.stop()
        require(frames(f"ip.dst == 127.0.0.99 && {FAULTY}"), "tshark overlooks a message that is broken on purpose")

        faulty = frames(f"{FROM_EATF} && ({FAULTY} || (udp && !sip))")
        require(not faulty, "tshark finds fault with:\n" + "\n".join(faulty))
        sent = frames(f"{FROM_EATF} && sip")
        by_tcp = sum(":tcp:" in frame for frame in sent)
        require(0 < by_tcp < len(sent), "the capture lacks the EATF's messages by UDP or by TCP")
        return f"nothing is malformed in the EATF's {len(sent)} packets, {by_tcp} of them by TCP"


def frames(display_filter: str) -> list[str]:
    command = ["tshark", "-n", "-r", FILE, "-d", "udp.port==5960,sip", "-d", "tcp.port==5960,sip", "-Y", display_filter]
    command += ["-T", "fields", "-e", "frame.number", "-e", "frame.protocols", "-e", "_ws.expert.message"]
    done = subprocess.run(command, capture_output=True, text=True)
    require(done.returncode == 0, f"tshark failed: {done.stderr}")
    return done.stdout.splitlines()
