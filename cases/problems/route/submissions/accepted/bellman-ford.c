/* Relaxes every road n times, from the far end, so it may find another route of the same cost. */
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
      if (distance[b[at]] + cost[at] < distance[a[at]]) distance[a[at]] = distance[b[at]] + cost[at], next[a[at]] = b[at];
  for (int town = 1; town; town = next[town]) printf("%d%c", town, town == n ? '\n' : ' ');
}
