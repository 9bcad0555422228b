#include <math.h>
#include <stdio.h>
int main(void) {
  int n, x[20], y[20];
  double length = 0;
  if (scanf("%d", &n) != 1) return 1;
  for (int at = 0; at < n; at++)
    if (scanf("%d %d", x + at, y + at) != 2) return 1;
  for (int at = 0; at < n; at++) length += hypot(x[at] - x[(at + 1) % n], y[at] - y[(at + 1) % n]);
  printf("%.9f\n", length);
}
