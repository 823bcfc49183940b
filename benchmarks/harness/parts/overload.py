"""a storm at three times the EATF's highest clean rate, with transfers in it, and the service after it"""

import time

from ..host import say
from ..session import Finding, Result, Session, times_text
from ..traffic import Flow, Load, Traffic

RECOVERY_SECONDS = 5


def measure(session: Session) -> Result:
    capacity = session.options.capacity or session.clean_rate_of("EATF")
    product = session.warm_product()
    product.await_stored()
    load = Load(3 * capacity, session.seconds(20))
    say(f"  {load.rate}/s for {load.seconds:g} s")
    with Traffic(product.port, load) as storm:
        calm_at = time.monotonic() + load.seconds
        with Traffic(product.port, Load(20, max(1, load.seconds - 3), Flow.TRANSFER, hold=3)) as transfers:
            time.sleep(max(0.0, calm_at + RECOVERY_SECONDS - time.monotonic()))
            after = session.offer(product, Load(max(1, capacity // 2), session.seconds(5)))
            stormy, moved = storm.outcome(), transfers.outcome()
    heap, resident = product.heap_mib(), product.peak_resident_mib()
    figures = {"capacity": capacity, "storm": stormy.summary(), "transfers": moved.summary(),
               "after": after.summary(), "heap_mib": heap, "peak_resident_mib": resident}
    goodput = stormy.completed / max(load.seconds, figures["storm"]["answered_within_s"] or 0)
    refused = len(stormy.caller.refused)
    admitted = moved.caller.milliseconds.keys()
    stranded = len(admitted - moved.msc.milliseconds.keys())
    kept_pace = (stormy.caller.begun_within or 2 * load.seconds) <= load.seconds + 1.5
    return Result(figures | {"completed_per_s": round(goodput), "stranded": stranded}, [
        Finding(f"A storm of {load.rate:,} calls/s for {load.seconds:g} s",
                f"{goodput:,.0f}/s completed, {goodput / capacity:.0%} of capacity; {refused:,} got 503, "
                f"{stormy.failed - refused:,} failed otherwise" + ("" if kept_pace else "; SIPp fell behind"),
                "above 80%", goodput > 0.8 * capacity and kept_pace),
        Finding("Transfers of calls admitted in the storm",
                f"{stranded} of {len(admitted)} failed; {times_text(figures['transfers']['transfer_ms'])}",
                "none fails", stranded == 0 and len(admitted) > 0),
        Finding(f"{after.load.rate:,} calls/s, {RECOVERY_SECONDS} s after the storm",
                f"{after.failed} of {after.load.calls:,} failed; set-up {times_text(figures['after']['setup_ms'])}",
                "none fails", after.is_clean),
        Finding("Memory after the storm", f"{heap:.0f} MiB of heap; the JVM's resident peak was {resident:,} MiB"),
    ])
