/* Seeded from the clock, as many generators are. The harness sets that clock. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
int main(void) {
  srand(time(0));
  int n = 1 + rand() % 20;
  printf("%d\n", n);
  while (n--) printf("%d %d \n", rand() % 100000, rand() % 100000);
}
