"""One module for each target. A part's `measure` takes the session and gives its result."""

from . import cold, cpu, hold, memory, overload, rate, transfers

# The parts that overload the server come last, because calls that SIPp abandons stay live in it.
PARTS = {part.__name__.rpartition(".")[2]: part for part in (cold, transfers, memory, cpu, rate, hold, overload)}
