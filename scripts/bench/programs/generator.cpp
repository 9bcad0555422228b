// The shell loop's generator: one to five random cases of the size that the harness calls tiny.
#include <cstdlib>
#include <iostream>
#include <random>

int main(int, char **argv) {
    std::mt19937 random(std::atoi(argv[1]));
    auto between = [&](int low, int high) { return low + (int)(random() % (high - low + 1)); };
    int cases = between(1, 5);
    std::cout << cases << '\n';
    while (cases--) {
        int n = between(2, 8), m = between(1, 12);
        std::cout << n << ' ' << m << ' ' << between(1, 5) << '\n';
        for (int at = 1; at <= n; at++) std::cout << between(0, 100) << (at < n ? ' ' : '\n');
        while (m--) {
            int a = between(1, n);
            std::cout << a << ' ' << (a + between(0, n - 2)) % n + 1 << ' ' << between(0, 100) << '\n';
        }
    }
}
