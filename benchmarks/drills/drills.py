"""The drills. Each prints what it saw, and says whether the promise held."""

from __future__ import annotations

import asyncio
import random
import time
from argparse import Namespace
from collections import Counter

from .calls import Call, Load
from .parties import Network
from .site import DISPATCHER, FRONT, Site

TRANSFER_LIMIT = 3


async def restart(site: Site, options: Namespace) -> bool:
    """One node: answered calls, kill -9, a restart, and then each is transferred and ended."""
    await site.stop_nodes()
    node = site.nodes[0]
    node.clustered = False
    await node.start()
    network = await Network.open(FRONT)
    calls = [Call(network, node.sip) for _ in range(options.calls)]

    async def paced(work) -> None:
        async def later(index: int, call: Call) -> None:
            await asyncio.sleep(index / 100)
            await work(call)
        await asyncio.gather(*(later(index, call) for index, call in enumerate(calls)))

    async def finish(call: Call) -> None:
        if not call.loss and await call.transfer():
            await call.end()

    await paced(Call.place)
    for call in calls:
        call.phase_when_hit = call.phase
    await node.kill()
    print(f"killed with {len(calls)} calls; ready again after {await node.start():.1f} s")
    await paced(finish)
    return _report(calls) & await _recorded_once(site, calls)


async def node_loss(site: Site, options: Namespace) -> bool:
    """Two nodes behind the dispatcher, and one is killed."""
    async with await _load(site, options) as load:
        # These are sent to their MSCs at the moment of the kill. About half of them were the dead node's.
        waiting = [Call(load.network, DISPATCHER) for _ in range(20)]
        await asyncio.gather(*(call.place() for call in waiting))
        await asyncio.sleep(10)
        load.calls += waiting
        load.hit()
        await asyncio.gather(site.nodes[0].kill(), *(call.transfer() for call in waiting))
        await asyncio.gather(*(call.end() for call in waiting))
        await asyncio.sleep(5)
    slowest = max(call.transfer_took for call in waiting)
    print(f"the slowest of {len(waiting)} transfers sent just after the kill took {slowest:.2f} s")
    return _report(load.calls) & (slowest <= TRANSFER_LIMIT)


async def partition(site: Site, options: Namespace) -> bool:
    """The nodes lose each other for 30 s, while the dispatcher reaches both. New calls that this costs are only reported."""
    async with await _load(site, options) as load:
        lasting = [Call(load.network, DISPATCHER) for _ in range(40)]
        await asyncio.gather(*(call.place() for call in lasting))
        await asyncio.sleep(8)
        load.hit()
        for call in lasting:
            call.phase_when_hit = call.phase
        site.nodes[0].cut_off(True)
        await asyncio.sleep(10)
        await asyncio.gather(*(call.transfer() for call in lasting[:20]))
        await asyncio.gather(*(call.end() for call in lasting[:10]))
        await asyncio.sleep(20)
        site.nodes[0].cut_off(False)
        await asyncio.sleep(20)
        await asyncio.gather(*(call.transfer() for call in lasting[20:]))
        await asyncio.gather(*(call.end() for call in lasting[10:]))
    print("calls that began before the partition, and were transferred or ended during it or after it:")
    kept = _report(lasting)
    print("the load:")
    _report(load.calls)
    left = [await node.live_calls() for node in site.nodes]
    print(f"live calls at the end: {left}")
    return kept and not any(left)


async def rolling(site: Site, options: Namespace) -> bool:
    """Each node in turn is stopped with SIGTERM and started again."""
    async with await _load(site, options) as load:
        for node in site.nodes:
            await asyncio.sleep(8)
            load.hit()
            await node.stop()
            await node.start()
    return _report(load.calls)


async def kills(site: Site, options: Namespace) -> bool:
    """A node chosen at random is killed at a random moment, and started again."""
    async with await _load(site, options) as load:
        for kill in range(options.kills):
            await asyncio.sleep(random.uniform(3, 7))
            node = random.choice(site.nodes)
            load.hit()
            await node.kill()
            print(f"kill {kill + 1}: {node.name} is ready again after {await node.start():.1f} s", flush=True)
    return _report(load.calls)


async def _load(site: Site, options: Namespace) -> Load:
    await site.cluster_is_up()
    return Load(await Network.open(FRONT), DISPATCHER, options.rate)


def _report(calls: list[Call]) -> bool:
    """True if no answered call was lost."""
    lost = [call for call in calls if call.loss]
    hit = Counter(call.phase_when_hit for call in calls if call.phase_when_hit)
    print(f"{len(calls)} calls, {len(lost)} lost; up when a node was struck: {dict(hit)}")
    for call in lost:
        print(f"  {call.imei}: lost while {call.lost_while}, {call.phase_when_hit or 'not yet begun'} when a node was struck: {call.loss}")
    return all(call.lost_while == "ringing" for call in lost)


async def _recorded_once(site: Site, calls: list[Call]) -> bool:
    sql = (f"SELECT count(*), count(*) FILTER (WHERE transfers = 1 AND outcome = 'completed') FROM report.calls "
           f"WHERE imei BETWEEN '{calls[0].imei}' AND '{calls[-1].imei}'")
    wanted, end = f"{len(calls)}|{len(calls)}", time.monotonic() + 60
    while (found := site.query(sql)) != wanted and time.monotonic() < end:
        await asyncio.sleep(1)
    print("report.calls has %s of them, and %s completed with one transfer" % tuple(found.split("|")))
    return found == wanted
