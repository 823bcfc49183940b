"""50,000 answered calls in a 1 GB heap, their effect on transfers and CANCELs, and the heap afterwards"""

import time

from ..host import await_true, say
from ..product import Product
from ..session import Finding, Result, Session, times_text
from ..traffic import Flow, Load, Traffic

FILL_RATE = 625
# Ended calls are remembered for two minutes, to tie late messages to them.
LONGEST_LINGER = 135
# The server also loads classes and grows tables, which it does not give back.
TOLERATED_REMAINDER = 0.05


def measure(session: Session) -> Result:
    product = session.warm_product()
    rate, probing = session.rate(FILL_RATE), session.seconds(8)
    first, second = session.seconds(5_000 / FILL_RATE), session.seconds(45_000 / FILL_RATE)
    # Each group must stay up until the last probe has ended and the heap has been measured.
    probe_limit = probing + 17
    few = Load(rate, first, hold=first + probe_limit + second + probe_limit)
    many = Load(rate, second, hold=second + probe_limit)
    with Traffic(product.port, few) as first_group:
        at_few = _probe(session, product, few, few.calls, probing)
        with Traffic(product.port, many) as second_group:
            at_many = _probe(session, product, many, few.calls + many.calls, probing)
            full = product.heap_mib()
            live = product.live_calls()
            say(f"  {full:.0f} MiB with {live:,} live calls; waiting for them to end")
            failed = first_group.outcome().failed + second_group.outcome().failed
    fresh = session.fresh_heap_mib
    allowed = fresh + TOLERATED_REMAINDER * (full - fresh)
    ended, heaps = time.monotonic(), []

    def is_given_back() -> bool:
        heaps.append(product.heap_mib())
        say(f"  {heaps[-1]:.0f} MiB")
        return heaps[-1] <= allowed

    given_back = await_true(is_given_back, session.seconds(LONGEST_LINGER), session.seconds(15))
    waited = round(time.monotonic() - ended)
    figures = {"few": at_few, "many": at_many, "live": live, "failed": failed, "fresh_heap_mib": fresh,
               "full_heap_mib": full, "final_heap_mib": heaps[-1], "waited_s": waited}
    return Result(figures, [
        Finding(f"Heap with {live:,} answered calls",
                f"{full:.0f} MiB, {1024 * (full - fresh) / max(1, live):.1f} KiB a call; {failed:,} failed",
                f"{few.calls + many.calls:,} fit in 1 GB", failed == 0 and live >= few.calls + many.calls),
        _slowdown("Transfer", "transfer_ms", at_few, at_many),
        _slowdown("CANCEL", "cancel_ms", at_few, at_many),
        Finding("Heap at the start, and after the calls", f"{fresh:.0f} MiB, and {heaps[-1]:.0f} MiB after {waited} s",
                "back where it began", given_back),
    ])


def _probe(session: Session, product: Product, fill: Load, expected: int, seconds: float) -> dict:
    say(f"  filling to {expected:,} live calls")
    time.sleep(fill.seconds + 1)
    product.await_stored()
    live = product.live_calls()
    with Traffic(product.port, Load(session.rate(100), seconds, Flow.CANCEL)) as cancels:
        moved = session.offer(product, Load(session.rate(100), seconds, Flow.TRANSFER))
        cancelled = cancels.outcome()
    return {"live": live, "failed": moved.failed + cancelled.failed,
            "transfer_ms": moved.summary()["transfer_ms"], "cancel_ms": cancelled.summary()["cancel_ms"]}


def _slowdown(what: str, key: str, few: dict, many: dict) -> Finding:
    clean = few["failed"] + many["failed"] == 0
    return Finding(
        f"{what} time with {few['live']:,} and with {many['live']:,} live calls",
        f"{times_text(few[key])}; and {times_text(many[key])}" + ("" if clean else "; some failed"),
        "p50 within 1.2 times", clean and many[key]["p50"] <= 1.2 * few[key]["p50"])
