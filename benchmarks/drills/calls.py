"""Calls that are answered, transferred and ended, and that know in which phase something went wrong."""

from __future__ import annotations

import asyncio
import itertools
import random
import time

from .parties import Address, Network, Party

UE_MEDIA, PSAP_MEDIA, MSC_MEDIA = 4000, 5000, 6000
SERIALS = itertools.count()


class Call:
    def __init__(self, network: Network, eatf: Address) -> None:
        serial = next(SERIALS)
        self.imei = f"35000000{serial:06}"
        instance = f';+sip.instance="<urn:gsma:imei:35000000-{serial:06}-0>"'
        self.network, self.eatf = network, eatf
        self.ue, self.msc = Party(network, eatf, UE_MEDIA, instance), Party(network, eatf, MSC_MEDIA, instance)
        self.psap = network.psaps[self.imei] = Party(network, eatf, PSAP_MEDIA)
        self.phase = "ringing"
        self.phase_when_hit: str | None = None
        self.loss: str | None = None
        self.lost_while = ""
        self.transfer_began = self.transfer_took = 0.0

    async def place(self) -> bool:
        return self._went("answered", "INVITE", await self._dial(""))

    async def ring(self, transport: str) -> None:
        """Leaves the call in the PSAP's queue, for `conclude`."""
        self.psap.verdict = asyncio.get_running_loop().create_future()
        self._dialling = asyncio.create_task(self._dial(f";transport={transport}"))
        await asyncio.wait_for(self.ue.rings.wait(), 10)

    async def conclude(self, status: int) -> None:
        """The PSAP answers (200) or refuses (486) a call that rings, or the UE cancels it (487)."""
        if status == 487:
            self.ue.cancel()
        else:
            self.psap.verdict.set_result(f"{status} As Planned")
        got = await self._dialling
        self._require(got == status, f"INVITE got {got} in place of {status}")
        try:
            await asyncio.wait_for(self.psap.verdict_acknowledged.wait(), 10)
        except asyncio.TimeoutError:
            self._require(False, "the PSAP got no ACK")
        if status == 200:
            await self.finish()
        self.phase = "over"

    async def transfer(self) -> bool:
        self.phase, self.transfer_began = "transferring", time.monotonic()
        status = await self.msc.dial("tel:+15555550199", [])
        self.transfer_took = time.monotonic() - self.transfer_began
        return self._went("transferred", "the MSC's INVITE", status)

    async def end(self) -> None:
        self._require(not self.psap.released.is_set() and not self.msc.released.is_set(), "it was released before the caller hung up")
        self._require(self.psap.far_media_port == MSC_MEDIA, "the PSAP did not have the MSC's media")
        self.phase = "ending"
        # A repeated BYE finds no dialog if only the response to the first was lost.
        status = await self.msc.ask("BYE")
        self._require(status in (200, 481), f"BYE got {status}")
        for name, party in (("PSAP", self.psap), ("UE", self.ue)):
            try:
                await asyncio.wait_for(party.released.wait(), 10)
            except asyncio.TimeoutError:
                self._require(False, f"the {name} got no BYE")
        for party in (self.ue, self.psap, self.msc):
            self._require(not party.faults, "; ".join(party.faults))
        self.phase = "over"

    async def finish(self) -> None:
        """Transfers and ends a call that has been placed."""
        if not self.loss and await self.transfer():
            await self.end()

    async def live(self) -> None:
        if await self.place():
            await asyncio.sleep(random.uniform(0.5, 6))
            if await self.transfer():
                await asyncio.sleep(random.uniform(0.5, 4))
                await self.end()
            else:
                await self.ue.ask("BYE")
        self.phase = "over"

    async def _dial(self, psap_parameters: str) -> int:
        routes = ["<sip:%s:%d;lr>" % self.eatf, f"<sip:{self.network.address}{psap_parameters};lr>"]
        return await self.ue.dial("urn:service:sos", routes, f"X-Drill: {self.imei}")

    def _went(self, phase: str, request: str, status: int) -> bool:
        self._require(status == 200, f"{request} got {status}")
        self.phase = phase
        return status == 200

    def _require(self, condition: bool, otherwise: str) -> None:
        if not condition and not self.loss:
            self.loss, self.lost_while = otherwise, self.phase


class Load:
    """New calls at a steady rate, for as long as it is entered."""

    def __init__(self, network: Network, eatf: Address, rate: float) -> None:
        self.network, self.eatf, self.rate = network, eatf, rate
        self.calls: list[Call] = []
        self._tasks: list[asyncio.Task] = []

    async def __aenter__(self) -> Load:
        self._source = asyncio.create_task(self._offer())
        return self

    async def __aexit__(self, *_) -> None:
        self._source.cancel()
        await asyncio.gather(*self._tasks)

    def hit(self) -> None:
        """Notes where each call stands as a node is struck."""
        for call in self.calls:
            if call.phase != "over" and not call.loss:
                call.phase_when_hit = call.phase_when_hit or call.phase

    async def _offer(self) -> None:
        while True:
            self.calls.append(call := Call(self.network, self.eatf))
            self._tasks.append(asyncio.create_task(call.live()))
            await asyncio.sleep(random.expovariate(self.rate))
