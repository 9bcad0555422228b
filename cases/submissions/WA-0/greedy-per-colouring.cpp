// Colours at random but has no reverse arcs, so it is greedy within each colouring.
#include <algorithm>
#include <cstdio>
#include <random>
#include <vector>
using namespace std;

struct Street {
    int a, b, cost;
};

int main() {
    mt19937 rng(4242);
    int cases;
    scanf("%d", &cases);
    while (cases--) {
        int n, m, k;
        scanf("%d %d %d", &n, &m, &k);
        k = min(k, min(m, n - 1));
        vector<int> reading(n + 1), colour(n + 1), left;
        for (int u = 1; u <= n; u++) scanf("%d", &reading[u]);
        vector<Street> streets(m), kept;
        for (Street &s : streets) scanf("%d %d %d", &s.a, &s.b, &s.cost);
        long long best = 0;
        for (int trial = 0; trial < 10 << k; trial++) {
            for (int &c : colour) c = rng() & 1;
            kept.clear();
            for (Street s : streets)
                if (colour[s.a] != colour[s.b]) kept.push_back(s);
            left = reading;
            long long score = 0;
            for (int step = 0; step < k; step++) {
                int most = 0;
                Street pick = {0, 0, 0};
                for (Street s : kept) {
                    int gain = left[s.a] + left[s.b] - s.cost;
                    if (gain > most) most = gain, pick = s;
                }
                if (most == 0) break;
                score += most;
                left[pick.a] = left[pick.b] = 0;
            }
            best = max(best, score);
        }
        printf("%lld\n", best);
    }
}
