# checker.py INPUT OUTPUT ANSWER, as testlib calls it: exit 0 is right, 1 wrong, 3 a fault of the answer.
import sys


def finish(code, message):
    print(message, file=sys.stderr)
    sys.exit(code)


def cost_of(path, code):
    route = open(path, errors="replace").read().split()
    if route[:1] != ["1"] or route[-1] != n:
        finish(code, "the route must go from 1 to n")
    steps = [frozenset(step) for step in zip(route, route[1:])]
    if any(step not in costs for step in steps):
        finish(code, "the route uses a road that does not exist")
    return sum(costs[step] for step in steps)


(n, _), *roads = [line.split() for line in open(sys.argv[1])]
costs = {frozenset((a, b)): int(cost) for a, b, cost in roads}
found, best = cost_of(sys.argv[2], 1), cost_of(sys.argv[3], 3)
finish(1 if found > best else 3 if found < best else 0, f"the route costs {found}, and the answer's {best}")
