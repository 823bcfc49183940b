"""the highest clean rate of each system, and the plot of latency against rate"""

from ..kamailio import Kamailio
from ..session import Finding, Result, Session, System
from ..traffic import Load

SLOW_STEPS = (150, 200, 250, 300, 400, 500, 750, 1000, 1500, 2000)
FAST_STEPS = (150, 500, 750, 1000, 1250, 1500, 2000, 2500, 3000, 4000)


def measure(session: Session) -> Result:
    product = session.warm_product()
    figures = {product.name: _climb(session, product, FAST_STEPS)}
    for recording in (True, False):
        with Kamailio(recording) as proxy:
            figures[proxy.name] = _climb(session, proxy, SLOW_STEPS if recording else FAST_STEPS)
    return Result(figures, [Finding(f"Highest clean rate: {name}", _text(climb)) for name, climb in figures.items()])


def _climb(session: Session, system: System, rates: tuple[int, ...]) -> dict:
    steps = []
    for rate in rates[:2] if session.options.smoke else rates:
        steps.append(session.offer(system, Load(session.rate(rate), session.seconds(10))).summary())
        system.await_stored()
        if not steps[-1]["clean"]:
            break
    return {"highest_clean_rate": max((step["rate"] for step in steps if step["clean"]), default=0), "steps": steps}


def _text(climb: dict) -> str:
    last = climb["steps"][-1]
    if last["clean"]:
        beyond = "the highest tried"
    elif last["failed"]:
        beyond = f"at {last['rate']:,}/s, {last['failed']:,} of {last['calls']:,} failed"
    else:
        beyond = f"SIPp could not offer {last['rate']:,}/s"
    return f"{climb['highest_clean_rate']:,}/s ({beyond})"
