// Swaps one street at a time from 20 random starts, and trusts the best local optimum.
#include <algorithm>
#include <cstdio>
#include <random>
#include <vector>
using namespace std;

struct Street {
    int a, b, cost;
};

vector<int> reading, uses;
vector<Street> streets;

long long gainOf(const Street &s) {
    return (uses[s.a] ? 0 : reading[s.a]) + (uses[s.b] ? 0 : reading[s.b]) - s.cost;
}

long long take(const Street &s) {
    long long gain = gainOf(s);
    uses[s.a]++, uses[s.b]++;
    return gain;
}

long long drop(const Street &s) {
    uses[s.a]--, uses[s.b]--;
    return gainOf(s);
}

mt19937 rng(77);

long long climb(int k) {
    vector<Street> chosen(k);
    long long score = 0;
    for (Street &s : chosen) score += take(s = streets[rng() % streets.size()]);
    for (long long before = score - 1; score > before;) {
        before = score;
        for (Street &s : chosen) {
            score -= drop(s);
            for (const Street &other : streets)
                if (gainOf(other) > gainOf(s)) s = other;
            score += take(s);
        }
    }
    for (const Street &s : chosen) drop(s);
    return score;
}

int main() {
    int cases;
    scanf("%d", &cases);
    while (cases--) {
        int n, m, k;
        scanf("%d %d %d", &n, &m, &k);
        reading.assign(n + 1, 0), uses.assign(n + 1, 0), streets.resize(m);
        for (int u = 1; u <= n; u++) scanf("%d", &reading[u]);
        for (Street &s : streets) scanf("%d %d %d", &s.a, &s.b, &s.cost);
        // A free street between two dummy ends stands for an empty place.
        streets.push_back({0, 0, 0});
        long long best = 0;
        for (int start = 0; start < 20; start++) best = max(best, climb(k));
        printf("%lld\n", best);
    }
}
