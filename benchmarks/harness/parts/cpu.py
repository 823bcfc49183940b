"""CPU time per call at 150 calls a second, beside both baselines"""

from ..host import BenchmarkError, say
from ..kamailio import Kamailio
from ..session import Finding, Result, Session, System
from ..traffic import Load


def measure(session: Session) -> Result:
    load = Load(session.rate(150), session.seconds(20))
    product = session.warm_product()
    figures = {product.name: _cost(session, product, load)}
    for recording in (True, False):
        with Kamailio(recording) as proxy:
            session.offer(proxy, Load(load.rate, 1, hold=0.1))
            figures[proxy.name] = _cost(session, proxy, load)
    own, baseline = figures[product.name], figures["recording proxy"]
    if not baseline["rows_per_call"]:
        raise BenchmarkError("the recording proxy recorded nothing")
    ratio = own["cpu_ms"] / baseline["cpu_ms"]
    findings = [Finding(f"CPU per call at {load.rate}/s: {name}", _text(cost)) for name, cost in figures.items()]
    findings.append(Finding("The EATF's CPU per call over the recording proxy's", f"{ratio:.2f}", "at most 0.4",
                            ratio <= 0.4 and own["clean"]))
    return Result(figures, findings)


def _cost(session: Session, system: System, load: Load) -> dict:
    system.await_stored()
    rows, before = system.rows_stored(), system.cpu_seconds()
    outcome = session.offer(system, load)
    system.await_stored()
    spent = {part: 1000 * (seconds - before[part]) / load.calls for part, seconds in system.cpu_seconds().items()}
    cost = outcome.summary() | {f"{part}_cpu_ms": round(time, 3) for part, time in spent.items()} | {
        "cpu_ms": round(sum(spent.values()), 3), "rows_per_call": round((system.rows_stored() - rows) / load.calls, 1)}
    say(f"  {system.name}: {_text(cost)}")
    return cost


def _text(cost: dict) -> str:
    text = f"{cost['cpu_ms']:.2f} ms"
    if cost["rows_per_call"]:
        text += f", of which PostgreSQL {cost['database_cpu_ms']:.2f} ms for {cost['rows_per_call']:g} rows"
    return text + (f"; {cost['failed']} calls failed" if cost["failed"] else "")
