"""The UE and the MSC: just enough SIP over UDP to hold one dialog each, and an RTP port to listen on."""

import re
import secrets
import select
import socket
import threading
import time
from dataclasses import dataclass

from checks import PATIENCE, Failure, require, wait_for

CSCF = ("127.0.0.10", 5960)
E_STN_SR = "tel:+15555550123"
CALLER = "<tel:+15555550100>"
CODECS = {0: "PCMU/8000", 8: "PCMA/8000", 101: "telephone-event/8000"}
LOCATION = """<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
 xmlns:gml="http://www.opengis.net/gml" entity="pres:caller@example.invalid">
<tuple id="ue"><status><gp:geopriv><gp:location-info>
<gml:Point srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>48.0 11.0</gml:pos></gml:Point>
</gp:location-info><gp:usage-rules/></gp:geopriv></status></tuple>
</presence>"""


@dataclass(frozen=True)
class Message:
    text: str

    @property
    def status(self) -> int:
        """0 for a request."""
        return int(self.text[8:11]) if self.text.startswith("SIP/2.0") else 0

    def lines(self, name: str) -> list[str]:
        return re.findall(rf"(?im)^{name}: *([^\r]*)", self.text.partition("\r\n\r\n")[0])

    def header(self, name: str) -> str:
        return ", ".join(self.lines(name))

    def uris(self, name: str) -> list[str]:
        return re.findall(r"<(sip:[^>]*)>", self.header(name))


class Leg:
    """A thread of its own reads the SIP port and accepts every request. All else is for the main thread."""

    def __init__(self, name: str, host: str, imei: str, formats: list[int]) -> None:
        self.name, self.host, self.imei, self.formats = name, host, imei, formats
        self.sip, self.rtp = bound(host), bound(host)
        self.address = f"{host}:{self.sip.getsockname()[1]}"
        self.call_id, self.tag = secrets.token_hex(8), secrets.token_hex(4)
        self.cseq = 0
        self.to = self.target = ""
        self.routes: list[str] = []
        self.far_sdp = ""
        self.ack: tuple[bytes, tuple[str, int]] | None = None
        self.received: list[Message] = []
        threading.Thread(target=self._serve, daemon=True).start()

    def call(self, uri: str, with_location: bool = False) -> int:
        """Sends the initial INVITE to Kamailio, and gives its final status."""
        self.to, self.target = f"<{uri}>", uri
        if not with_location:
            return self._invite([], "application/sdp", self._sdp())
        body = (
            f"--part\r\nContent-Type: application/sdp\r\n\r\n{self._sdp()}\r\n"
            "--part\r\nContent-Type: application/pidf+xml\r\nContent-ID: <here@example.invalid>\r\n\r\n"
            f"{LOCATION}\r\n--part--\r\n"
        )
        return self._invite(["Geolocation: <cid:here@example.invalid>"], "multipart/mixed;boundary=part", body)

    def reinvite(self, reason: str) -> None:
        status = self._invite([f"Reason: {reason}"], "application/sdp", self._sdp())
        require(status == 200, f"the {self.name}'s re-INVITE got {status}")

    def hang_up(self, reason: str = "") -> None:
        self.cseq += 1
        status = self._transact("BYE", secrets.token_hex(8), [f"Reason: {reason}"] if reason else []).status
        require(status == 200, f"the {self.name}'s BYE got {status}")

    def got(self, method: str) -> bool:
        return any(message.text.startswith(method + " ") for message in self.received)

    def expect(self, method: str) -> None:
        wait_for(lambda: self.got(method), f"the {self.name} to get {method}")

    def _invite(self, headers: list[str], content_type: str, body: str) -> int:
        self.cseq += 1
        branch = secrets.token_hex(8)
        initial = "tag=" not in self.to
        headers = [*headers, self._contact(), f"P-Asserted-Identity: {CALLER}", f"Content-Type: {content_type}"]
        response = self._transact("INVITE", branch, headers, body)
        hop = self._next_hop()
        self.to = response.header("To")
        if response.status == 200:
            if initial:
                self.routes = response.uris("Record-Route")[::-1]
            self.target = response.uris("Contact")[0]
            self.far_sdp = response.text.partition("\r\n\r\n")[2]
            branch, hop = secrets.token_hex(8), self._next_hop()
        self.ack = self._request("ACK", branch, []), hop
        self.sip.sendto(*self.ack)
        return response.status

    def _transact(self, method: str, branch: str, headers: list[str], body: str = "") -> Message:
        request = self._request(method, branch, headers, body)
        repeat_at = time.monotonic()
        deadline = repeat_at + PATIENCE
        while time.monotonic() < deadline:
            responses = [message for message in self.received if message.status and branch in message.header("Via")]
            for response in responses:
                if response.status >= 200:
                    return response
            if not responses and time.monotonic() >= repeat_at:
                self.sip.sendto(request, self._next_hop())
                repeat_at += 0.5
            time.sleep(0.02)
        raise Failure(f"the {self.name}'s {method} got no final response")

    def _request(self, method: str, branch: str, headers: list[str], body: str = "") -> bytes:
        return encode(
            f"{method} {self.target} SIP/2.0",
            [
                f"Via: SIP/2.0/UDP {self.address};branch=z9hG4bK{branch}",
                "Max-Forwards: 70",
                *(f"Route: <{route}>" for route in self.routes),
                f"From: {CALLER};tag={self.tag}",
                f"To: {self.to}",
                f"Call-ID: {self.call_id}",
                f"CSeq: {self.cseq} {method}",
                *headers,
            ],
            body,
        )

    def _next_hop(self) -> tuple[str, int]:
        hop = re.match(r"sip:(?:[^@]*@)?([\d.]+):(\d+)", self.routes[0]) if self.routes else None
        return (hop[1], int(hop[2])) if hop else CSCF

    def _contact(self) -> str:
        instance = f"urn:gsma:imei:{self.imei[:8]}-{self.imei[8:]}-0"
        return f'Contact: <sip:{self.name.lower()}@{self.address}>;+sip.instance="<{instance}>"'

    def _sdp(self) -> str:
        lines = [
            "v=0",
            f"o=- {int(self.tag, 16)} 1 IN IP4 {self.host}",
            "s=-",
            f"c=IN IP4 {self.host}",
            "t=0 0",
            f"m=audio {self.rtp.getsockname()[1]} RTP/AVP {' '.join(map(str, self.formats))}",
            *(f"a=rtpmap:{number} {CODECS[number]}" for number in self.formats),
            "a=sendrecv",
        ]
        return "\r\n".join(lines) + "\r\n"

    def _serve(self) -> None:
        while True:
            data, sender = self.sip.recvfrom(65535)
            message = Message(data.decode("latin-1"))
            if not message.status and not message.text.startswith("ACK "):
                self.sip.sendto(self._accept(message), sender)
            elif message.status >= 200 and message in self.received and self.ack:
                self.sip.sendto(*self.ack)
            self.received.append(message)

    def _accept(self, request: Message) -> bytes:
        names = ("Via", "From", "To", "Call-ID", "CSeq")
        copied = [f"{name}: {line}" for name in names for line in request.lines(name)]
        if request.text.startswith("INVITE "):
            return encode("SIP/2.0 200 OK", [*copied, self._contact(), "Content-Type: application/sdp"], self._sdp())
        return encode("SIP/2.0 200 OK", copied, "")


def ue(imei: str) -> Leg:
    return Leg("UE", "127.0.0.40", imei, [0, 8, 101])


def msc(imei: str) -> Leg:
    """It lacks the UE's first codec, so a transfer also makes the PSAP change codec."""
    return Leg("MSC", "127.0.0.50", imei, [8, 101])


def hears(listener: Leg, *others: Leg) -> None:
    """A second of the PSAP's tone reaches the listener, in its first codec, while no packet reaches the others."""
    legs = {leg.rtp: leg for leg in (listener, *others)}
    port = re.search(r"m=audio (\d+)", listener.far_sdp)
    require(port, f"the {listener.name} has no SDP from the PSAP")
    heard = 0
    deadline = time.monotonic() + PATIENCE
    # What came before the switch must not count.
    while waiting := select.select(legs, [], [], 0)[0]:
        waiting[0].recv(2048)
    while heard < 50:
        require(time.monotonic() < deadline, f"the PSAP's audio does not go to the {listener.name} alone")
        for rtp in select.select(legs, [], [], 0.2)[0]:
            packet, sender = rtp.recvfrom(2048)
            if legs[rtp] is not listener:
                heard = 0
            elif port and sender[1] == int(port[1]) and is_tone(packet, listener.formats[0]):
                heard += 1


def is_tone(packet: bytes, payload_type: int) -> bool:
    """20 ms of G.711 whose sign changes as that of 400 Hz does: 16 times, or 15 if one falls between two packets."""
    samples = packet[12:]
    changes = sum((one ^ two) >> 7 for one, two in zip(samples, samples[1:]))
    return len(samples) == 160 and packet[0] >> 6 == 2 and packet[1] & 0x7F == payload_type and changes in (15, 16)


def bound(host: str) -> socket.socket:
    """On an even port, so that RTCP, which goes to the next, never lands on another of these."""
    while True:
        port = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        port.bind((host, 0))
        if port.getsockname()[1] % 2 == 0:
            return port
        port.close()


def encode(first_line: str, headers: list[str], body: str) -> bytes:
    return "\r\n".join([first_line, *headers, f"Content-Length: {len(body)}", "", body]).encode("latin-1")
