/* Squares the distances in 32 bits. */
#include <math.h>
#include <stdio.h>
int main(void) {
  unsigned n, x[20], y[20];
  double length = 0;
  if (scanf("%u", &n) != 1) return 1;
  for (unsigned at = 0; at < n; at++)
    if (scanf("%u %u", x + at, y + at) != 2) return 1;
  for (unsigned at = 0; at < n; at++) {
    unsigned dx = x[at] - x[(at + 1) % n], dy = y[at] - y[(at + 1) % n];
    length += sqrt(dx * dx + dy * dy);
  }
  printf("%.9f\n", length);
}
