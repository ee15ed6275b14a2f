#!/usr/bin/env python3
"""Monitors `p -> once[LOW:HIGH] s` over a trace with Reelay, and prints at how many events it holds.

usage: reelay_monitor.py TRACE LOW HIGH
"""
import sys

import reelay


def count_satisfied(path: str, low: int, high: int) -> int:
    pattern = f"{{p}} -> once[{low}:{high}]{{s}}"
    monitor = reelay.discrete_timed_monitor(pattern=pattern, semantics="boolean", condense=False)
    with open(path) as lines:
        events = (line.split()[1:] for line in lines)
        return sum(monitor.update({"p": "p" in names, "s": "s" in names})["value"] for names in events)


if __name__ == "__main__":
    print(count_satisfied(sys.argv[1], int(sys.argv[2]), int(sys.argv[3])))
