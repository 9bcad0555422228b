// Trusts simulated annealing over single swaps to find the optimum.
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

mt19937 rng(31337);

long long anneal(int k) {
    vector<Street> chosen(k, streets.back());
    for (const Street &s : chosen) take(s);
    long long score = 0, best = 0, steps = min(2000000LL, 200LL * k * (long long)streets.size());
    double heat = 1;
    for (int v : reading) heat = max(heat, v / 4.0);
    const double cooling = 1 - 10.0 / steps;
    while (steps--) {
        Street &place = chosen[rng() % k];
        const Street &other = streets[rng() % streets.size()];
        long long lost = drop(place);
        // The chance of accepting a loss falls linearly, to nothing at the current heat.
        if (lost - gainOf(other) <= heat * (rng() / 4294967296.0)) place = other;
        score += take(place) - lost;
        best = max(best, score);
        heat *= cooling;
    }
    return best;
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
        printf("%lld\n", anneal(k));
    }
}
