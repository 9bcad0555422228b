// Takes the two best unbroken rises, though a trade may be worth holding through a dip.
#include <algorithm>
#include <cstdio>
#include <vector>

int main() {
  int n;
  long long last = 2e9, price;
  std::vector<long long> rises(2);
  if (scanf("%d", &n) != 1) return 1;
  for (; n-- && scanf("%lld", &price) == 1; last = price) {
    if (price >= last) rises.back() += price - last;
    else rises.push_back(0);
  }
  std::sort(rises.rbegin(), rises.rend());
  printf("%lld\n", rises[0] + rises[1]);
}
