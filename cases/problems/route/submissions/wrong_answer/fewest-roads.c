/* Finds the route with the fewest roads, whatever they cost. */
#include <stdio.h>
int a[4000], b[4000], cost[4000], distance[1001], next[1001];
int main(void) {
  int n, m;
  if (scanf("%d %d", &n, &m) != 2) return 1;
  for (int at = 0; at < m; at++) {
    if (scanf("%d %d %d", a + at, b + at, cost + at) != 3) return 1;
    a[m + at] = b[at], b[m + at] = a[at], cost[m + at] = cost[at];
  }
  for (int town = 1; town < n; town++) distance[town] = 1e9;
  for (int round = 0; round < n; round++)
    for (int at = 0; at < 2 * m; at++)
      if (distance[b[at]] + 1 < distance[a[at]]) distance[a[at]] = distance[b[at]] + 1, next[a[at]] = b[at];
  for (int town = 1; town; town = next[town]) printf("%d%c", town, town == n ? '\n' : ' ');
}
