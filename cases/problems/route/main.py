# Dijkstra's algorithm.
import heapq

n, m = map(int, input().split())
roads = {town: [] for town in range(1, n + 1)}
for _ in range(m):
    a, b, cost = map(int, input().split())
    roads[a].append((b, cost))
    roads[b].append((a, cost))
done = set()
queue = [(0, [1])]
while True:
    total, route = heapq.heappop(queue)
    if route[-1] == n:
        break
    if route[-1] not in done:
        done.add(route[-1])
        for town, cost in roads[route[-1]]:
            heapq.heappush(queue, (total + cost, route + [town]))
print(*route)
