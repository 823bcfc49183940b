"""What the parts of one run share."""

from argparse import Namespace
from dataclasses import dataclass, field

from .host import BenchmarkError, say
from .kamailio import Kamailio
from .product import Product
from .traffic import Flow, Load, Outcome, Traffic, offer

System = Product | Kamailio


@dataclass(frozen=True)
class Finding:
    """One row of the table of results."""

    what: str
    measured: str
    target: str = ""
    met: bool | None = None


@dataclass
class Result:
    figures: dict
    findings: list[Finding]


@dataclass
class Session:
    options: Namespace
    _product: Product
    results: dict[str, Result] = field(default_factory=dict)
    first_start_seconds: float | None = None
    fresh_heap_mib: float | None = None
    _warm: bool = False

    def seconds(self, full: float) -> float:
        return max(2, full // 20) if self.options.smoke else full

    def rate(self, full: int) -> int:
        return max(1, full // 10) if self.options.smoke else full

    def product(self) -> Product:
        if not self._product.is_running():
            seconds = self._product.start()
            self._warm = False
            self.fresh_heap_mib = self._product.heap_mib()
            self.first_start_seconds = self.first_start_seconds or seconds
        return self._product

    def warm_product(self) -> Product:
        """The JIT compiler's work is done once, so it is no part of a call's cost."""
        product = self.product()
        if not self._warm:
            say("warming up")
            for rate, seconds in ((150, 10), (400, 30)):
                with (Traffic(product.port, Load(self.rate(rate // 10), self.seconds(seconds), Flow.CANCEL)),
                      Traffic(product.port, Load(self.rate(rate // 4), self.seconds(seconds), Flow.TRANSFER)) as moved):
                    self.offer(product, Load(self.rate(rate), self.seconds(seconds)))
                    moved.outcome()
            product.await_stored()
            self._warm = True
        return product

    def clean_rate_of(self, name: str) -> int:
        rate = self.results["rate"].figures[name]["highest_clean_rate"] if "rate" in self.results else 0
        if not rate:
            raise BenchmarkError(f"this part needs a clean rate of the {name}, and the part 'rate' found none")
        return rate

    @staticmethod
    def offer(system: System, load: Load) -> Outcome:
        outcome = offer(system.port, load)
        summary = outcome.summary()
        times = "".join(f", {key[:-3]} {times_text(value)}" for key, value in summary.items() if key.endswith("_ms"))
        say(f"  {system.name}, {load.rate}/s for {load.seconds:g} s: {outcome.failed} of {load.calls} failed{times}")
        return outcome


def times_text(times: dict[str, float] | None) -> str:
    return f"p50 {times['p50']:.1f} ms, p99 {times['p99']:.1f} ms" if times else "never answered"
