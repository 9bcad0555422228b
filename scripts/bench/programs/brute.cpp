// The shell loop's brute force: every subset of the streets.
#include <algorithm>
#include <iostream>
#include <vector>

int main() {
    int cases;
    std::cin >> cases;
    while (cases--) {
        int n, m, k;
        std::cin >> n >> m >> k;
        std::vector<long long> readings(n), costs(m);
        std::vector<int> ends(m);
        for (auto &reading : readings) std::cin >> reading;
        for (int street = 0, a, b; street < m; street++) {
            std::cin >> a >> b >> costs[street];
            ends[street] = 1 << (a - 1) | 1 << (b - 1);
        }
        long long best = 0;
        for (int chosen = 0; chosen < 1 << m; chosen++) {
            if (__builtin_popcount(chosen) > k) continue;
            long long score = 0;
            int touched = 0;
            for (int street = 0; street < m; street++)
                if (chosen >> street & 1) score -= costs[street], touched |= ends[street];
            for (int at = 0; at < n; at++)
                if (touched >> at & 1) score += readings[at];
            best = std::max(best, score);
        }
        std::cout << best << '\n';
    }
}
