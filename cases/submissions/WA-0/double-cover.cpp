// Sends 2K units through the bipartite double cover and halves the score, which allows half streets.
#include <iostream>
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
        touched[u] = true;
        while (via[u] >= 0) {
            Street &s = streets[via[u]];
            s.used = !s.used;
            u = s.a + s.b - u;
        }
        touched[u] = true;
    }
    return score;
}

int main() {
    ios::sync_with_stdio(false);
    int cases;
    cin >> cases;
    while (cases--) {
        int n, m, k;
        cin >> n >> m >> k;
        reading.resize(2 * n), gain.resize(2 * n), via.resize(2 * n), touched.resize(2 * n);
        for (int u = 0; u < n; u++) {
            cin >> reading[u];
            reading[n + u] = reading[u];
        }
        vector<Street> streets;
        while (m--) {
            int a, b, cost;
            cin >> a >> b >> cost;
            streets.push_back({a - 1, n + b - 1, cost, false});
            streets.push_back({b - 1, n + a - 1, cost, false});
        }
        cout << bestScore(streets, 2 * k) / 2 << "\n";
    }
}
