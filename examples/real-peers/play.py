"""The calls of the example. `run` starts this inside its namespaces, which end every server when it ends."""

import json
import os
import subprocess
import sys
import time

import access
from access import Leg, hears
from capture import Capture
from checks import Failure, require, wait_for
from servers import Baresip, Eatf, Kamailio

RELEASE_DELAY = 5


class Example:
    """Each step gives what it has shown."""

    def __init__(self, eatf: str) -> None:
        self.capture, self.cscf, self.psap, self.eatf = Capture(), Kamailio(), Baresip(), Eatf(eatf)
        for server in (self.capture, self.cscf, self.psap, self.eatf):
            server.wait_until_ready()
        self.devices = 0
        self.transfers_by_imei: dict[str, int] = {}

    def transfer(self) -> str:
        ue = self.anchored("urn:service:sos")
        msc = self.moved(ue)
        ue.expect("BYE")
        hears(msc, ue)
        msc.hang_up()
        return "the audio moved from the UE's port to the MSC's, and stayed when the source leg was released"

    def cancelled_handover(self) -> str:
        ue = self.anchored("urn:service:sos.police")
        msc = self.moved(ue)
        msc.hang_up("Q.850;cause=31")
        ue.reinvite("SIP;cause=487")
        hears(ue, msc)
        time.sleep(RELEASE_DELAY)
        require(not ue.got("BYE"), "the release timer ended the call after its return")
        hears(ue, msc)
        self.moved(ue, msc).hang_up()
        ue.expect("BYE")
        return "the audio went back to the UE's port, outlived the release timer, and moved again"

    def ecall(self) -> str:
        ue = self.anchored("urn:service:sos.ecall.manual", with_location=True)
        msc = self.moved(ue)
        self.psap.command("reinvite")
        msc.expect("ACK")
        hears(msc, ue)
        self.psap.command("hangup")
        msc.expect("BYE")
        ue.expect("BYE")
        return "a call with a location body moved; the PSAP's re-INVITE and BYE reached the MSC"

    def bearer_loss(self) -> str:
        ue = self.anchored("sip:112@example.invalid;user=phone")
        ue.hang_up("SIP;cause=503")
        self.moved(ue).hang_up()
        return "the PSAP kept the call after a BYE with cause 503, and its audio moved to the MSC"

    def draining(self) -> str:
        ue = self.anchored("urn:service:sos")
        self.eatf.operate("drain")
        self.moved(ue).hang_up()
        wait_for(self.psap.is_idle, "the PSAP's call to end")
        ue = self.bypassed(503)
        status = access.msc(ue.imei).call(access.E_STN_SR)
        require(status == 480, f"the transfer of a call that is not anchored got {status}")
        hears(ue)
        ue.hang_up()
        return "an anchored call still moved; a new one got 503, went around the EATF, and could not be moved"

    def down(self) -> str:
        self.eatf.stop()
        self.bypassed(408).hang_up()
        return "with the EATF stopped, the call went around it"

    def record(self) -> str:
        calls = json.loads(self.eatf.command("report", "calls", "--format", "json"))
        found = {call["imei"]: call["transfers"] for call in calls if call["outcome"] == "completed"}
        require(found == self.transfers_by_imei, f"expected the transfers {self.transfers_by_imei}, but found {found}")
        return f"eatf report has the {len(found)} anchored calls and their {sum(found.values())} transfers"

    def tshark(self) -> str:
        return self.capture.judge()

    def dial(self, uri: str, with_location: bool = False) -> Leg:
        self.devices += 1
        ue = access.ue(f"00101000{self.devices:06}")
        status = ue.call(uri, with_location)
        require(status == 200, f"the emergency call got {status}")
        hears(ue)
        return ue

    def anchored(self, uri: str, with_location: bool = False) -> Leg:
        ue = self.dial(uri, with_location)
        require(passes_eatf(ue), "the call went around the EATF")
        self.transfers_by_imei[ue.imei] = 0
        return ue

    def bypassed(self, status: int) -> Leg:
        ue = self.dial("urn:service:sos")
        require(not passes_eatf(ue), "the call was anchored")
        require(f"after {status}: {ue.call_id}" in self.cscf.log(), f"Kamailio saw no {status} for the call")
        return ue

    def moved(self, ue: Leg, *earlier: Leg) -> Leg:
        msc = access.msc(ue.imei)
        status = msc.call(access.E_STN_SR)
        require(status == 200, f"the MSC's INVITE got {status}")
        hears(msc, ue, *earlier)
        self.transfers_by_imei[ue.imei] += 1
        return msc


def passes_eatf(leg: Leg) -> bool:
    return any("127.0.0.20" in route for route in leg.routes)


def main() -> int:
    if os.getpid() != 1 or len(sys.argv) != 3:
        print("Start the example with its script, run", file=sys.stderr)
        return 2
    eatf, folder = sys.argv[1:]
    os.chdir(folder)
    subprocess.run(["ip", "link", "set", "lo", "up"], check=True)
    if not folder.startswith("/dev/shm/"):
        # A PostgreSQL that is killed leaves its shared memory there.
        subprocess.run(["mount", "--no-mtab", "-t", "tmpfs", "tmpfs", "/dev/shm"], check=True)
    print("Starting the EATF, Kamailio and baresip", file=sys.stderr)
    name = "start"
    try:
        example = Example(eatf)
        calls = (example.transfer, example.cancelled_handover, example.ecall, example.bearer_loss)
        for step in (*calls, example.draining, example.down, example.record, example.tshark):
            name = step.__name__.replace("_", "-")
            shown = step()
            wait_for(example.psap.is_idle, "the PSAP's call to end")
            print(f"PASS {name:19}{shown}")
    except (Failure, OSError) as failure:
        print(f"FAIL {name:19}{failure}")
        print("With --keep FOLDER, the logs and the capture stay there.", file=sys.stderr)
        # dumpcap writes what it has once a second.
        time.sleep(1.5)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
