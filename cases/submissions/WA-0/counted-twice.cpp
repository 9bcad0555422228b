// Toggles an intersection's flag instead of setting it, so a third street there earns its reading again.
#include <algorithm>
#include <iostream>
#include <random>
#include <vector>
using namespace std;

const long long INF = 1000000000000000000LL;

struct Street {
    int a, b, cost;
    bool used;
};

vector<long long> reading, gain;
vector<int> via;
vector<char> touched;

// Min-cost flow by Bellman-Ford, with every street leading from its left end a to its right end b.
long long bestScore(vector<Street> &streets, int k) {
    for (const Street &s : streets) touched[s.a] = touched[s.b] = false;
    long long score = 0;
    while (k--) {
        for (const Street &s : streets) {
            gain[s.a] = touched[s.a] ? 0 : reading[s.a], via[s.a] = -1;
            gain[s.b] = -INF;
        }
        for (bool changed = true; changed;) {
            changed = false;
            for (int i = 0; i < (int)streets.size(); i++) {
                const Street &s = streets[i];
                if (!s.used && gain[s.a] - s.cost > gain[s.b]) gain[s.b] = gain[s.a] - s.cost, via[s.b] = i;
            }
            for (int i = 0; i < (int)streets.size(); i++) {
                const Street &s = streets[i];
                if (s.used && gain[s.b] > -INF && gain[s.b] + s.cost > gain[s.a])
                    gain[s.a] = gain[s.b] + s.cost, via[s.a] = i, changed = true;
            }
        }
        long long best = 0;
        int u = -1;
        for (const Street &s : streets) {
            long long total = gain[s.b] + (touched[s.b] ? 0 : reading[s.b]);
            if (total > best) best = total, u = s.b;
        }
        if (u < 0) break;
        score += best;
        touched[u] ^= 1;
        while (via[u] >= 0) {
            Street &s = streets[via[u]];
            s.used = !s.used;
            u = s.a + s.b - u;
        }
        touched[u] ^= 1;
    }
    return score;
}

int main() {
    ios::sync_with_stdio(false);
    mt19937 rng(20201);
    int cases;
    cin >> cases;
    while (cases--) {
        int n, m, k;
        cin >> n >> m >> k;
        k = min(k, min(m, n - 1));
        reading.resize(n + 1), gain.resize(n + 1), via.resize(n + 1), touched.resize(n + 1);
        for (int u = 1; u <= n; u++) cin >> reading[u];
        vector<Street> streets(m), kept;
        for (Street &s : streets) cin >> s.a >> s.b >> s.cost;
        long long best = 0;
        vector<char> colour(n + 1);
        for (int trial = (5 << k) + 10; trial > 0; trial--) {
            for (int u = 1; u <= n; u++) colour[u] = rng() & 1;
            kept.clear();
            for (Street s : streets) {
                if (colour[s.a] == colour[s.b]) continue;
                if (colour[s.a]) swap(s.a, s.b);
                kept.push_back(s);
            }
            best = max(best, bestScore(kept, k));
        }
        cout << best << "\n";
    }
}
