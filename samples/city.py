"""Generate a city, ask kpaths for three routes across it twice, and draw both answers.

usage: python3 samples/city.py > docs/overlap.svg        with kpaths on the path
"""

import itertools
import json
import math
import random
import subprocess
import tempfile
from pathlib import Path

Point = tuple[float, float]
COLUMNS, ROWS, BLOCK, DEGREE = 25, 17, 16, 10_000
START, GOAL = (1, 13), (23, 3)
STROKES = [("#d1261f", 9), ("#f0b400", 5.5), ("#0060b0", 2.5)]


def city() -> tuple[dict[str, Point], list[tuple[str, str]]]:
    """A crooked grid with some streets missing, and a river with three bridges."""
    rng = random.Random(3)
    places = {
        f"{x}/{y}": (
            (x + rng.uniform(-0.25, 0.25)) * BLOCK,
            (y + rng.uniform(-0.25, 0.25)) * BLOCK,
        )
        for x, y in itertools.product(range(COLUMNS), range(ROWS))
    }
    streets = []
    for x, y in itertools.product(range(COLUMNS), range(ROWS)):
        if x + 1 < COLUMNS and (y in (2, 8, 14) if x == 12 else rng.random() < 0.9):
            streets.append((f"{x}/{y}", f"{x + 1}/{y}"))
        if y + 1 < ROWS and rng.random() < 0.9:
            streets.append((f"{x}/{y}", f"{x}/{y + 1}"))
    return places, streets


def panel(folder: Path, streets: str, title: str, options: list[str]) -> str:
    ends = ["--from", "{}/{}".format(*START), "--to", "{}/{}".format(*GOAL)]
    command = [
        "kpaths",
        "route",
        "links.csv",
        "--undirected",
        *ends,
        "-k",
        "3",
        *options,
    ]
    command += ["--coordinates", "nodes.csv", "--format", "geojson"]
    features = json.loads(subprocess.check_output(command, cwd=folder))["features"]
    parts = [
        f'<text y="-42" font-weight="bold" font-size="16">{title}</text>',
        f'<path d="M{12.5 * BLOCK} -8v{ROWS * BLOCK}" stroke="#cfe6f7" stroke-width="9"/>',
        f'<path d="{streets}" stroke="#c8c8c8"/>',
    ]
    shortest = features[0]["properties"]["length"]
    for index, (feature, (colour, width)) in enumerate(
        zip(features, STROKES, strict=True)
    ):
        points = [
            (x * DEGREE, y * DEGREE) for x, y in feature["geometry"]["coordinates"]
        ]
        line = " ".join(f"{x:.0f},{y:.0f}" for x, y in points)
        extra = feature["properties"]["length"] / shortest - 1
        label, left = f"{extra:.1%} longer" if index else "shortest", 125 * index
        stroke = f'stroke="{colour}" stroke-width="{width}" stroke-linejoin="round" fill="none"'
        parts += [
            f'<polyline points="{line}" {stroke}/>',
            f'<path d="M{left} -24h20" {stroke}/>',
        ]
        parts.append(f'<text x="{left + 26}" y="-20">{label}</text>')
    parts += [
        f'<circle cx="{x:.0f}" cy="{y:.0f}" r="8"/>' for x, y in (points[0], points[-1])
    ]
    return "\n".join(parts)


def main() -> None:
    places, streets = city()
    links = [f"{a},{b},{math.dist(places[a], places[b]):.2f}\n" for a, b in streets]
    nodes = [f"{name},{x / DEGREE},{y / DEGREE}\n" for name, (x, y) in places.items()]
    drawn = "".join(
        "M{:.0f} {:.0f}L{:.0f} {:.0f}".format(*places[a], *places[b])
        for a, b in streets
    )
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "links.csv").write_text("from,to,length\n" + "".join(links))
        (folder / "nodes.csv").write_text("node,x,y\n" + "".join(nodes))
        plain = panel(folder, drawn, "The first three paths", [])
        apart = panel(
            folder, drawn, "With --max-overlap 0.05", ["--max-overlap", "0.05"]
        )
    print(
        '<svg xmlns="http://www.w3.org/2000/svg" width="850" height="345" font-family="sans-serif" font-size="13">'
    )
    print('<rect width="100%" height="100%" fill="white"/>')
    print(
        f'<g transform="translate(20 68)">{plain}</g>\n<g transform="translate(446 68)">{apart}</g>\n</svg>'
    )


if __name__ == "__main__":
    main()
