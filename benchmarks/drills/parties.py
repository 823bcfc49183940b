"""UEs, MSCs and PSAPs on one port, which repeat what they send as RFC 3261 says and check what they receive."""

from __future__ import annotations

import asyncio
import contextlib
import re
import secrets
import socket
from collections.abc import Callable

Address = tuple[str, int]
PATIENCE = 32
LONGEST_RINGING = 120


class Message:
    def __init__(self, text: str) -> None:
        head, _, self.body = text.partition("\r\n\r\n")
        self.start, *self.lines = head.split("\r\n")
        self.status = int(self.start.split()[1]) if self.start.startswith("SIP/") else 0
        number, self.method = self["CSeq"].split()
        self.cseq = int(number)
        self.branch = re.search(r"branch=([^;,\s]+)", self["Via"])[1]

    def named(self, *names: str) -> list[str]:
        return [line for line in self.lines if line.partition(":")[0] in names]

    def __getitem__(self, name: str) -> str:
        return next((line.partition(":")[2].strip() for line in self.named(name)), "")


class Network(asyncio.DatagramProtocol):
    def __init__(self) -> None:
        self.parties: dict[str, Party] = {}
        self.psaps: dict[str, Party] = {}
        self._connections: dict[Address, asyncio.StreamWriter] = {}

    @staticmethod
    async def open(host: str) -> Network:
        transport, network = await asyncio.get_running_loop().create_datagram_endpoint(Network, local_addr=(host, 0))
        transport.get_extra_info("socket").setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4 << 20)
        network.transport, network.address = transport, "%s:%d" % transport.get_extra_info("sockname")
        network.server = await asyncio.start_server(network._read, *transport.get_extra_info("sockname"))
        return network

    async def _read(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        sender = ("tcp", id(writer))
        self._connections[sender] = writer
        with contextlib.suppress(asyncio.IncompleteReadError, ConnectionError, asyncio.CancelledError):
            while head := await reader.readuntil(b"\r\n\r\n"):
                if length := re.search(rb"Content-Length: *(\d+)", head):
                    self.datagram_received(head + await reader.readexactly(int(length[1])), sender)

    def send(self, text: str, to: Address) -> None:
        if to in self._connections:
            self._connections[to].write(text.encode())
        else:
            self.transport.sendto(text.encode(), to)

    def datagram_received(self, data: bytes, sender: Address) -> None:
        message = Message(data.decode("latin-1"))
        party = self.parties.get(message["Call-ID"])
        if not party and (psap := self.psaps.pop(message["X-Drill"], None)):
            party = self.parties[message["Call-ID"]] = psap
        if party:
            party.receive(message, sender)

    async def repeat(self, text: str, to: Address, done: Callable[[], bool]) -> None:
        waited, interval = 0.0, 0.5
        while not done() and waited < PATIENCE:
            self.send(text, to)
            await asyncio.sleep(interval)
            waited, interval = waited + interval, min(2 * interval, 4)


class Party:
    """One end of a dialog. It accepts every request, as a PSAP after ringing."""

    RINGING = 0.2

    def __init__(self, network: Network, eatf: Address, media_port: int, contact_parameters: str = "") -> None:
        self.network, self.eatf, self.media_port = network, eatf, media_port
        self.tag = self.call_id = secrets.token_hex(8)
        self.contact = f"Contact: <sip:{self.tag}@{network.address}>{contact_parameters}"
        self.local, self.remote, self.target, self.routes = f"<sip:+15555550100@ims.example>;tag={self.tag}", "", "", []
        self.cseq, self.remote_cseq, self.remote_version = 0, -1, -1
        self.far_media_port = 0
        self.faults: list[str] = []
        self.released = asyncio.Event()
        self.rings = asyncio.Event()
        # For a PSAP that lets the call ring until it is told its final status.
        self.verdict: asyncio.Future[str] | None = None
        self.verdict_acknowledged = asyncio.Event()
        self._invite_branch = ""
        self._finals: dict[str, asyncio.Future] = {}
        self._proceeding: set[str] = set()
        self._replies: dict[str, str] = {}
        self._acknowledged: set[int] = set()
        self._tasks: set[asyncio.Task] = set()

    async def dial(self, uri: str, routes: list[str], *headers: str) -> int:
        self.remote, self.target, self.routes = f"<{uri}>", uri, routes
        self.network.parties[self.call_id] = self
        return await self.ask("INVITE", *headers, patience=LONGEST_RINGING)

    def cancel(self) -> None:
        """Cancels its initial INVITE, and repeats that until the INVITE has its final response."""
        text = self._request("CANCEL", 1, self._invite_branch, self.remote)
        self._spawn(self.network.repeat(text, self.eatf, self._finals[self._invite_branch].done))

    async def ask(self, method: str, *headers: str, patience: float = PATIENCE) -> int:
        """Returns the final status, or 408 if none comes."""
        self.cseq += 1
        branch = "z9hG4bK" + secrets.token_hex(8)
        self._invite_branch = self._invite_branch or branch
        final = self._finals[branch] = asyncio.get_running_loop().create_future()
        text = self._request(method, self.cseq, branch, self.remote, *headers)
        self._spawn(self.network.repeat(text, self.eatf, lambda: final.done() or branch in self._proceeding))
        try:
            return await asyncio.wait_for(final, patience)
        except asyncio.TimeoutError:
            return 408

    def receive(self, message: Message, sender: Address) -> None:
        if message.status:
            self._response(message)
        elif message.method == "ACK":
            self._acknowledged.add(message.cseq)
            # That of a failure belongs to the INVITE's transaction.
            if self.verdict and self.verdict.done() and self.verdict.result().startswith("200") != (message.branch == self._invite_branch):
                self.verdict_acknowledged.set()
        elif (key := message.branch + message.method) in self._replies:
            self._send(self._replies[key], sender)
        else:
            self._spawn(self._serve(key, message, sender))

    def _response(self, response: Message) -> None:
        final = self._finals.get(response.branch)
        if response.method == "INVITE":
            self._proceeding.add(response.branch)
        if response.status == 180:
            self.rings.set()
        if final is None or response.status < 200 or response.method == "CANCEL":
            return
        if response.method == "INVITE" and response.status < 300 and not final.done():
            self._join(response, response["To"], reversed)
        if response.method == "INVITE":
            branch = response.branch if response.status >= 300 else "z9hG4bK" + secrets.token_hex(8)
            self._send(self._request("ACK", response.cseq, branch, response["To"]), self.eatf)
        if not final.done():
            final.set_result(response.status)

    async def _serve(self, key: str, request: Message, sender: Address) -> None:
        status = "200 OK"
        if request.method == "INVITE" and "tag=" not in request["To"]:
            if self._invite_branch:
                self._send(self._reply(request, "482 Merged"), sender)
                return
            self._invite_branch = request.branch
            self.call_id, self.local = request["Call-ID"], f"{request['To']};tag={self.tag}"
            self._join(request, request["From"], list)
            self._replies[key] = self._send(self._reply(request, "180 Ringing"), sender)
            status = await (self.verdict or asyncio.sleep(self.RINGING, status))
        elif request.method == "CANCEL":
            if self.verdict and not self.verdict.done() and request.branch == self._invite_branch:
                self.verdict.set_result("487 Cancelled")
        elif request.method != "OPTIONS":
            if request.cseq <= self.remote_cseq:
                self.faults.append(f"the CSeq of a {request.method} did not rise")
            self._see_sdp(request)
        self.remote_cseq = max(self.remote_cseq, request.cseq)
        status = "481 Gone" if self.released.is_set() else status
        reply = self._replies[key] = self._reply(request, status)
        if request.method == "BYE":
            self.released.set()
        if request.method == "INVITE":
            await self.network.repeat(reply, sender, lambda: request.cseq in self._acknowledged or self.released.is_set())
            if request.cseq not in self._acknowledged and not self.released.is_set():
                self.faults.append("a final response was never acknowledged")
        else:
            self._send(reply, sender)

    def _join(self, message: Message, remote: str, order: Callable) -> None:
        self.remote, self.target = remote, re.search("<(.*?)>", message["Contact"])[1]
        self.routes = [line.partition(":")[2] for line in order(message.named("Record-Route"))]
        self._see_sdp(message)

    def _see_sdp(self, message: Message) -> None:
        if message.body:
            version, port = int(re.search(r"o=\S+ \d+ (\d+)", message.body)[1]), int(re.search(r"m=audio (\d+)", message.body)[1])
            if version < self.remote_version or (version == self.remote_version and port != self.far_media_port):
                self.faults.append("the version of its SDP did not rise")
            self.remote_version, self.far_media_port = version, port

    def _request(self, method: str, cseq: int, branch: str, to: str, *headers: str) -> str:
        return self._text([f"{method} {self.target} SIP/2.0", f"Via: SIP/2.0/UDP {self.network.address};branch={branch}", "Max-Forwards: 70",
                           *(f"Route: {route}" for route in self.routes), f"From: {self.local}", f"To: {to}", f"Call-ID: {self.call_id}",
                           f"CSeq: {cseq} {method}", self.contact, *headers], method == "INVITE")

    def _reply(self, request: Message, status: str) -> str:
        return self._text([f"SIP/2.0 {status}", *request.named("Via", "Record-Route", "From", "Call-ID", "CSeq"), f"To: {self.local}", self.contact],
                          request.method == "INVITE" and status.startswith("200"))

    def _text(self, lines: list[str], described: bool) -> str:
        body = f"v=0\r\no=- 1 1 IN IP4 192.0.2.1\r\ns=-\r\nc=IN IP4 192.0.2.1\r\nt=0 0\r\nm=audio {self.media_port} RTP/AVP 0\r\n" if described else ""
        return "\r\n".join([*lines, *(["Content-Type: application/sdp"] if body else []), f"Content-Length: {len(body)}", "", body])

    def _send(self, text: str, to: Address) -> str:
        self.network.send(text, to)
        return text

    def _spawn(self, work) -> None:
        task = asyncio.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)
