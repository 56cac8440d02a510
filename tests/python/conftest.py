import random
from pathlib import Path

import pytest

from stowkit import Container, Item, Problem, read


@pytest.fixture
def load():
    """One container with more cargo than fits, so that no search ends by itself."""
    return read(Path(__file__).resolve().parents[2] / "examples/container.json")


@pytest.fixture
def order():
    """Makes order number `number`: three small boxes, whose names say which order it is."""

    def make(number):
        sides = random.Random(number)
        items = [Item(f"{number}-{k}", [sides.randint(5, 20) for _ in range(3)]) for k in range(3)]
        cartons = [Container("small", (25, 20, 20)), Container("large", (60, 40, 40), cost=3)]
        return Problem(containers=cartons, items=items, objective="min_cost")

    return make
