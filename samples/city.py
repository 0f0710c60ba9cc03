"""Write a generated city to city.csv and city-nodes.csv, in the current folder."""

import itertools
import math
import random
from pathlib import Path

Point = tuple[float, float]
COLUMNS, ROWS, BLOCK, DEGREE = 25, 17, 16, 10_000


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


def main() -> None:
    places, streets = city()
    links = [f"{a},{b},{math.dist(places[a], places[b]):.2f}\n" for a, b in streets]
    nodes = [f"{name},{x / DEGREE},{y / DEGREE}\n" for name, (x, y) in places.items()]
    Path("city.csv").write_text("from,to,length\n" + "".join(links))
    Path("city-nodes.csv").write_text("node,x,y\n" + "".join(nodes))


if __name__ == "__main__":
    main()
