# A solution for tiny inputs: the lowest cost of touching each set of intersections, one street at a time.
for _ in range(int(input())):
    n, m, k = map(int, input().split())
    readings = list(map(int, input().split()))
    streets = [tuple(map(int, input().split())) for _ in range(m)]
    lowest = {0: 0}
    for _ in range(k):
        for touched, paid in list(lowest.items()):
            for a, b, cost in streets:
                more = touched | 1 << a | 1 << b
                if paid + cost < lowest.get(more, 10**18):
                    lowest[more] = paid + cost
    print(max(sum(v for at, v in enumerate(readings, 1) if touched >> at & 1) - paid for touched, paid in lowest.items()))
