# gen.py N: a tree, and some more roads. It does not seed itself, so the harness does.
import random
import sys

n = int(sys.argv[1])
pairs = {(random.randint(max(1, town - 3), town - 1), town) for town in range(2, n + 1)}
pairs |= {tuple(sorted(random.sample(range(1, n + 1), 2))) for _ in range(n // 2)}
print(n, len(pairs))
for a, b in sorted(pairs):
    print(a, b, random.randint(1, 100))
