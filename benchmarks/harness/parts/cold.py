"""time to be ready, the first call, and 200 calls a second on a cold node"""

from ..session import Finding, Result, Session
from ..traffic import Load


def measure(session: Session) -> Result:
    product = session.product()
    product.stop()
    ready = product.start()
    first = session.offer(product, Load(1, 1, hold=0.1)).caller.milliseconds.get(1)
    rush = session.offer(product, Load(session.rate(200), session.seconds(10)))
    figures = {"first_start_s": round(session.first_start_seconds, 1), "ready_s": round(ready, 1),
               "first_call_ms": first, "rush": rush.summary()}
    return Result(figures, [
        Finding("First start, which creates the database", f"{session.first_start_seconds:.1f} s"),
        Finding("Start until `EATF ready`", f"{ready:.1f} s", "at most 20 s", ready <= 20),
        Finding("Set-up of the first call", f"{first:.0f} ms" if first else "it failed", "under 200 ms",
                first is not None and first < 200),
        Finding(f"{rush.load.rate} calls/s on the cold node", f"{rush.failed} of {rush.load.calls:,} failed",
                "none fails", rush.is_clean),
    ])
