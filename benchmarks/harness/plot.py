"""Draws set-up time against rate as SVG, with both axes logarithmic."""

import math

WIDTH, HEIGHT = 760, 420
LEFT, RIGHT, TOP, BOTTOM = 70, 735, 60, 365
COLOURS = {"EATF": "#0072b2", "recording proxy": "#d55e00", "bare proxy": "#666666"}
DASHES = {"p50": "none", "p99": "5 4"}


def latency_plot(climbs: dict[str, dict]) -> str:
    """Takes the figures of the part "rate"."""
    curves = {name: [step for step in climb["steps"] if step["setup_ms"]] for name, climb in climbs.items()}
    steps = [step for curve in curves.values() for step in curve]
    rates = sorted({step["rate"] for step in steps})
    lowest = math.floor(math.log10(min(step["setup_ms"]["p50"] for step in steps)))
    highest = max(lowest + 1, math.ceil(math.log10(max(step["setup_ms"]["p99"] for step in steps))))

    def x(rate: float) -> float:
        return round(LEFT + (RIGHT - LEFT) * math.log(rate / rates[0] * 1.1) / math.log(rates[-1] / rates[0] * 1.21), 1)

    def y(milliseconds: float) -> float:
        return round(BOTTOM - (BOTTOM - TOP) * (math.log10(milliseconds) - lowest) / (highest - lowest), 1)

    shapes = [f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>']
    for power in range(lowest, highest + 1):
        level = y(10**power)
        shapes += [_line([(LEFT, level), (RIGHT, level)], "#ddd"), _text(LEFT - 8, level + 4, f"{10**power:,}", "end")]
    for rate in rates:
        shapes += [_line([(x(rate), TOP), (x(rate), BOTTOM)], "#eee"), _text(x(rate), BOTTOM + 18, f"{rate}")]
    for place, (name, curve) in enumerate(curves.items()):
        colour = COLOURS[name]
        for rank, dashes in DASHES.items():
            points = [(x(step["rate"]), y(step["setup_ms"][rank])) for step in curve]
            shapes.append(_line(points, colour, 2, dashes))
            shapes += [f'<circle cx="{cx}" cy="{cy}" r="3.5" stroke="{colour}" stroke-width="1.5" '
                       f'fill="{colour if step["clean"] else "white"}"/>' for (cx, cy), step in zip(points, curve)]
        left = LEFT + 150 * place
        shapes += [_line([(left, 18), (left + 24, 18)], colour, 3), _text(left + 30, 22, name, "start")]
    shapes += [
        _text(LEFT, 44, "Solid: median. Dashed: 99th percentile. Hollow: the rate was not clean.", "start"),
        _text((LEFT + RIGHT) / 2, HEIGHT - 12, "New calls a second"),
        f'<g transform="translate(18 {(TOP + BOTTOM) / 2}) rotate(-90)">{_text(0, 0, "INVITE to 200, in ms")}</g>',
    ]
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" width="{WIDTH}" height="{HEIGHT}" '
        'font-family="sans-serif" font-size="13">', "<title>Call set-up time against rate</title>", *shapes, "</svg>\n"])


def _line(points: list[tuple[float, float]], colour: str, width: int = 1, dashes: str = "none") -> str:
    path = " ".join(f"{x},{y}" for x, y in points)
    return f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="{width}" stroke-dasharray="{dashes}"/>'


def _text(x: float, y: float, words: str, anchor: str = "middle") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}" fill="#222">{words}</text>'
