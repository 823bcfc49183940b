"""The results of a run, as JSON and as Markdown."""

import dataclasses
import datetime
import json
import os
import re
import subprocess
from pathlib import Path

from .host import BENCHMARKS, proc_field
from .kamailio import kamailio_program
from .product import jcmd_program
from .session import Result

FORMAT = 1


def circumstances() -> dict[str, str]:
    java = Path(jcmd_program()).with_name("java")
    return {
        "date": datetime.date.today().isoformat(),
        "commit": _version(["git", "-C", BENCHMARKS, "describe", "--always", "--dirty"], r"^[\w.-]+$"),
        "machine": f"{len(os.sched_getaffinity(0))} cores of {proc_field('cpuinfo', 'model name')}, "
                   f"{int(proc_field('meminfo', 'MemTotal').split()[0]) / 2**20:.0f} GiB",
        "load average before": f"{os.getloadavg()[0]:.1f}",
        "Java": _version([java, "-version"], r"\d[\d.]+"),
        "Kamailio": _version([kamailio_program(), "-v"], r"\d[\d.]+") if kamailio_program() else "none",
        "SIPp": _version(["sipp", "-v"], r"\d[\d.]+"),
    }


def as_json(about: dict[str, str], results: dict[str, Result], errors: dict[str, str]) -> str:
    parts = {name: dataclasses.asdict(result) for name, result in results.items()}
    return json.dumps({"format": FORMAT, "circumstances": about, "parts": parts, "errors": errors}, indent=1) + "\n"


def as_markdown(about: dict[str, str], results: dict[str, Result], errors: dict[str, str]) -> str:
    verdicts = {True: "yes", False: "**no**", None: ""}
    rows = [("What", "Measured", "Target", "Met"), ("---",) * 4]
    rows += [(finding.what, finding.measured, finding.target, verdicts[finding.met])
             for result in results.values() for finding in result.findings]
    rows += [(f"The part `{name}`", f"not measured: {error}", "", verdicts[False]) for name, error in errors.items()]
    heading = "; ".join(f"{name}: {value}" for name, value in about.items())
    return "".join([f"{heading[0].upper()}{heading[1:]}.\n\n", *(f"| {' | '.join(row)} |\n" for row in rows)])


def _version(command: list, pattern: str) -> str:
    try:
        done = subprocess.run(command, capture_output=True, text=True)
    except OSError:
        return "unknown"
    found = re.search(pattern, done.stdout + done.stderr)
    return found[0] if found else "unknown"
