"""The drills. Each prints what it saw, and says whether the promise held."""

from __future__ import annotations

import asyncio
import contextlib
import itertools
import random
import re
import time
from argparse import Namespace
from collections import Counter

from .calls import Call, Load
from .parties import Network
from .site import DISPATCHER, EATF, FRONT, Site

TRANSFER_LIMIT = 3
STALLED_TRANSFER_LIMIT = 1
COST_RATE = 50
UNREADABLE = re.compile("Cannot read another node|Cannot take up call|this release reads|No enum constant")


async def restart(site: Site, options: Namespace) -> bool:
    """One node: answered and ringing calls, kill -9, a restart, and then each is transferred and ended."""
    await site.stop_nodes()
    node = site.nodes[0]
    node.clustered = False
    await node.start()
    network = await Network.open(FRONT)
    calls = [Call(network, node.sip) for _ in range(options.calls)]
    await _paced(Call.place, calls)
    queued = [Call(network, node.sip) for _ in range(30)]
    await _ring(queued, "udp")
    for call in calls:
        call.phase_when_hit = call.phase
    await node.kill()
    print(f"killed with {len(calls)} answered and {len(queued)} ringing calls; ready again after {await node.start():.1f} s")
    await asyncio.gather(_paced(Call.finish, calls), _conclude(queued, after=0))
    return _report(calls + queued) & await _recorded_once(site, calls + queued, answered=len(calls) + len(queued) // 3)


async def node_loss(site: Site, options: Namespace) -> bool:
    """One of the nodes behind the dispatcher is killed."""
    async with await _load(site, options) as load:
        # These are sent to their MSCs at the moment of the kill. About half of them were the dead node's.
        waiting = await _place(load, 20)
        await asyncio.sleep(10)
        load.calls += waiting
        load.hit()
        strangers = [Call(load.network, DISPATCHER).msc.dial("tel:+15555550199", []) for _ in range(10)]
        *_, refusals = await asyncio.gather(site.nodes[0].kill(), *(call.transfer() for call in waiting), asyncio.gather(*strangers))
        await asyncio.gather(*(call.end() for call in waiting))
        await asyncio.sleep(5)
    slowest = max(call.transfer_took for call in waiting)
    print(f"the slowest of {len(waiting)} transfers sent just after the kill took {slowest:.2f} s")
    print(f"the MSCs of devices without a call got {dict(Counter(refusals))}")
    return _report(load.calls) & (slowest <= TRANSFER_LIMIT) & (set(refusals) == {480})


async def ringing(site: Site, options: Namespace) -> bool:
    """Calls wait in the PSAP's queue while a node is killed. Then they are answered, refused and cancelled, some of them at once.

    Every other one reaches the PSAP over TCP.
    """
    await site.cluster_is_up()
    network = await Network.open(FRONT)
    calls = [Call(network, DISPATCHER) for _ in range(90)]
    await _ring(calls, "udp", "tcp")
    await site.nodes[0].kill()
    await _conclude(calls[:45], after=0)
    await _conclude(calls[45:], after=5)
    # Its journal may hold the start of the last calls.
    await site.nodes[0].start()
    return _report(calls) & await _none_left(site) & await _recorded_once(site, calls, answered=len(calls) // 3)


async def partition(site: Site, options: Namespace) -> bool:
    """One node loses the others for 30 s, while the dispatcher reaches them all."""
    async with await _load(site, options) as load:
        lasting = await _place(load, 40)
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
    return kept & _report(load.calls) & await _none_left(site)


async def pause(site: Site, options: Namespace) -> bool:
    """One node stands still for 1.2 s, which the others do not notice, and then for 15 s, in which they take its calls over."""
    async with await _load(site, options) as load:
        silent = [Call(load.network, DISPATCHER) for _ in range(options.calls)]
        # Two cold nodes on two cores are overloaded by more, before any pause.
        await _paced(Call.place, silent, rate=30)
        lasting = await _place(load, 30)
        await asyncio.sleep(4)
        load.hit()
        await site.nodes[0].stand_still(1.2)
        await asyncio.sleep(6)
        load.calls += lasting + silent
        load.hit()

        async def meanwhile() -> None:
            await asyncio.sleep(5)
            await asyncio.gather(*(call.transfer() for call in lasting[:20]))
            await asyncio.gather(*(call.end() for call in lasting[:10]))
        await asyncio.gather(site.nodes[0].stand_still(15), meanwhile())
        await asyncio.sleep(12)
        await asyncio.gather(*(call.end() for call in lasting[10:20]), *(call.finish() for call in lasting[20:]))
    print(f"the slowest transfer took {max(call.transfer_took for call in load.calls):.2f} s")
    await _paced(Call.finish, silent)
    return _report(load.calls) & await _none_left(site)


async def stalled_disk(site: Site, options: Namespace) -> bool:
    """One node's data disk takes no writes for 10 s."""
    async with await _load(site, options) as load:
        await asyncio.sleep(5)
        load.hit()
        await site.nodes[0].stall_disk(10)
        await asyncio.sleep(3)
    slowest = max(call.transfer_took for call in load.calls)
    print(f"the slowest transfer took {slowest:.2f} s")
    return _report(load.calls) & (slowest <= STALLED_TRANSFER_LIMIT) & await _recorded_once(site, load.calls)


async def upgrade(site: Site, options: Namespace) -> bool:
    """A cluster of the last release is upgraded under load, as the manual says. Some calls last through all of it."""
    for node in site.nodes:
        node.launcher = options.release
    async with await _load(site, options) as load:
        lasting = await _place(load, 20)
        for node in site.nodes:
            await asyncio.sleep(6)
            lasting += await _place(load, 10)
            await node.drain()
            site.dispatch_to(node, False)
            # Its ringing calls are answered meanwhile. The release would not keep them.
            await asyncio.sleep(2)
            load.hit()
            await node.stop()
            node.launcher = EATF
            site.dispatch_to(node, True)
            await site.cluster_is_up()
        await asyncio.gather(*(call.finish() for call in lasting))
    unread = [line for node in site.nodes for line in node.log().splitlines() if UNREADABLE.search(line)]
    print(f"{len(unread)} messages or replicas could not be read", *unread[:5], sep="\n  ")
    return _report(load.calls + lasting) & (not unread)


async def cost(site: Site, options: Namespace) -> bool:
    """The CPU time of a transferred call on each node, when the first anchors and receives all, less that of an idle node."""
    await site.cluster_is_up()
    network = await Network.open(FRONT)

    async def used_for(seconds: float, rate: float) -> tuple[list[float], float, list[Call]]:
        before, began, load = [node.cpu_seconds() for node in site.nodes], time.monotonic(), Load(network, site.nodes[0].sip, rate)
        async with load if rate else contextlib.nullcontext():
            await asyncio.sleep(seconds)
        return [node.cpu_seconds() - then for node, then in zip(site.nodes, before)], time.monotonic() - began, load.calls

    # The first round is for the JIT.
    await used_for(options.seconds, COST_RATE)
    busy, took, calls = await used_for(options.seconds, COST_RATE)
    idle, rested, _ = await used_for(5, 0)
    for node, loaded, unloaded in zip(site.nodes, busy, idle):
        role = "their owner" if node is site.nodes[0] else "another node"
        print(f"{node.name}, {role}: {1000 * (loaded - unloaded * took / rested) / len(calls):.2f} ms of CPU a call at {COST_RATE} calls/s"
              f", beyond {100 * unloaded / rested:.1f}% of a core when idle")
    return _report(calls)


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


async def _place(load: Load, count: int) -> list[Call]:
    calls = [Call(load.network, DISPATCHER) for _ in range(count)]
    await asyncio.gather(*(call.place() for call in calls))
    return calls


async def _paced(work, calls: list[Call], rate: int = 100) -> None:
    """By default a hundred calls a second."""
    async def later(index: int, call: Call) -> None:
        await asyncio.sleep(index / rate)
        await work(call)
    await asyncio.gather(*(later(index, call) for index, call in enumerate(calls)))


async def _ring(calls: list[Call], *transports: str) -> None:
    for call, transport in zip(calls, itertools.cycle(transports)):
        await call.ring(transport)
        call.phase_when_hit = call.phase


async def _conclude(calls: list[Call], after: float) -> None:
    await asyncio.sleep(after)
    await asyncio.gather(*(call.conclude(status) for call, status in zip(calls, itertools.cycle((200, 486, 487)))))


async def _none_left(site: Site) -> bool:
    left = [await node.live_calls() for node in site.nodes if node.is_running()]
    print(f"live calls at the end: {left}")
    return not any(left)


def _report(calls: list[Call]) -> bool:
    """True if no call was lost."""
    lost = [call for call in calls if call.loss]
    hit = Counter(call.phase_when_hit for call in calls if call.phase_when_hit)
    print(f"{len(calls)} calls, {len(lost)} lost; up when a node was struck: {dict(hit)}")
    for call in lost[:50]:
        print(f"  {call.imei}: lost while {call.lost_while}, {call.phase_when_hit or 'not yet begun'} when a node was struck: {call.loss}")
    return not lost


async def _recorded_once(site: Site, calls: list[Call], answered: int | None = None) -> bool:
    sql = (f"SELECT count(*), count(*) FILTER (WHERE transfers = 1 AND outcome = 'completed') FROM report.calls "
           f"WHERE imei BETWEEN '{calls[0].imei}' AND '{calls[-1].imei}'")
    wanted, end = f"{len(calls)}|{len(calls) if answered is None else answered}", time.monotonic() + 60
    while (found := site.query(sql)) != wanted and time.monotonic() < end:
        await asyncio.sleep(1)
    print("report.calls has %s of them, and %s completed with one transfer" % tuple(found.split("|")))
    return found == wanted
