// Finds the best trade on each side of every split anew, in quadratic time.
#include <algorithm>
#include <cstdio>
#include <vector>

long long bestTrade(const std::vector<long long> &prices, int from, int to) {
  long long lowest = 2e9, best = 0;
  for (int day = from; day < to; day++) {
    lowest = std::min(lowest, prices[day]);
    best = std::max(best, prices[day] - lowest);
  }
  return best;
}

int main() {
  int n;
  if (scanf("%d", &n) != 1) return 1;
  std::vector<long long> prices(n);
  for (auto &price : prices)
    if (scanf("%lld", &price) != 1) return 1;
  long long best = 0;
  for (int split = 0; split < n; split++) best = std::max(best, bestTrade(prices, 0, split) + bestTrade(prices, split, n));
  printf("%lld\n", best);
}
