// Keeps the most money that one can hold after each of the four steps.
#include <algorithm>
#include <cstdio>

int main() {
  int n;
  long long bought = -4e18, sold = 0, boughtAgain = -4e18, soldAgain = 0, price;
  if (scanf("%d", &n) != 1) return 1;
  while (n-- && scanf("%lld", &price) == 1) {
    bought = std::max(bought, -price);
    sold = std::max(sold, bought + price);
    boughtAgain = std::max(boughtAgain, sold - price);
    soldAgain = std::max(soldAgain, boughtAgain + price);
  }
  printf("%lld\n", soldAgain);
}
