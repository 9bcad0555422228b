import re
import sys

text = sys.stdin.buffer.read().decode()
number = "[1-9][0-9]*"
assert re.fullmatch(f"{number} {number}\n({number} {number} {number}\n)*", text), "bad format"
(n, m), *roads = [list(map(int, line.split())) for line in text.splitlines()]
assert 2 <= n <= 1000 and m == len(roads) <= 2000, "bad n or m"
assert all(a != b and max(a, b) <= n and cost <= 100 for a, b, cost in roads), "bad road"
assert len({frozenset(road[:2]) for road in roads}) == m, "a road is repeated"
group = list(range(n + 1))
for a, b, _ in roads:
    group = [group[a] if own == group[b] else own for own in group]
assert len(set(group[1:])) == 1, "a town cannot be reached"
