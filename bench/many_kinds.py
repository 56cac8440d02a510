"""Prints a shipment of boxes that all differ, which the first plan ends: python3 -m bench.many_kinds BOXES."""

import json
import random
import sys


def many_kinds(boxes: int) -> dict[str, object]:
    dice = random.Random(boxes)
    items = [{"id": f"box{i}", "size": [dice.randint(300, 1200) for _ in range(3)]} for i in range(boxes)]
    container = {"id": "40ft", "size": [12032, 2352, 2393], "count": None}
    return {"objective": "fit_all", "containers": [container], "items": items, "rules": {"support": 0.75}}


if __name__ == "__main__":
    print(json.dumps(many_kinds(int(sys.argv[1]))))
