"""five minutes at three times the recording proxy's highest clean rate"""

import statistics

from ..host import await_true, say
from ..session import Finding, Result, Session, times_text
from ..traffic import Load, Traffic

# Records wait for their batch, so the backlog is a saw-tooth of about a second even when it does not grow.
TOLERATED_GROWTH_SECONDS = 1


def measure(session: Session) -> Result:
    rate = session.options.hold_rate or 3 * session.clean_rate_of("recording proxy")
    load = Load(rate, session.seconds(300))
    product = session.warm_product()
    product.await_stored()
    before, cpu_before = product.metrics(), sum(product.cpu_seconds().values())
    bytes_before = product.database_bytes()
    backlog: list[int] = []
    with Traffic(product.port, load) as traffic:
        while len(backlog) < 100 and not await_true(traffic.is_over, load.seconds / 101, 0.02):
            backlog.append(int(product.metrics()["eatf_audit_backlog_records"]))
            if len(backlog) % 10 == 0:
                say(f"  {len(backlog)}% of {load.seconds:g} s at {rate}/s, backlog {backlog[-1]:,} records")
        outcome = traffic.outcome()
    product.await_stored()
    cpu_ms = 1000 * (sum(product.cpu_seconds().values()) - cpu_before) / load.calls
    after = product.metrics()
    kib_stored = (product.database_bytes() - bytes_before) / 1024 / load.calls
    stored, lost = (int(after[name] - before[name])
                    for name in ("eatf_audit_stored_records_total", "eatf_audit_lost_records_total"))
    early, late = statistics.median(backlog[:20]), statistics.median(backlog[-20:])
    steady = late - early <= TOLERATED_GROWTH_SECONDS * stored / load.seconds
    figures = outcome.summary() | {"cpu_ms": round(cpu_ms, 3), "kib_per_call": round(kib_stored, 1),
                                   "backlog": backlog, "stored": stored, "lost": lost}
    return Result(figures, [
        Finding(f"{rate:,} calls/s for {load.seconds:g} s",
                f"{outcome.failed:,} of {load.calls:,} failed; set-up {times_text(figures['setup_ms'])}; "
                f"{cpu_ms:.2f} ms of CPU a call", "none fails", outcome.is_clean),
        Finding("Audit backlog in its first and last fifth", f"{early:,.0f} and {late:,.0f} records; {lost} lost",
                "does not grow", steady and lost == 0),
        Finding("Stored for a call", f"{kib_stored:.1f} KiB in {stored / load.calls:.0f} rows, indexes included"),
    ])
