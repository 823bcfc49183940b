"""200 transfers a second"""

from ..session import Finding, Result, Session, times_text
from ..traffic import Flow, Load


def measure(session: Session) -> Result:
    outcome = session.offer(session.warm_product(), Load(session.rate(200), session.seconds(20), Flow.TRANSFER))
    figures = outcome.summary()
    times = figures["transfer_ms"]
    return Result(figures, [
        Finding(f"{outcome.load.rate} transfers/s",
                f"{outcome.failed} of {outcome.load.calls:,} failed; {times_text(times)}",
                "none fails; p99 at most 20 ms", outcome.is_clean and times["p99"] <= 20),
    ])
