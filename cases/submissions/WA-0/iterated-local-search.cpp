// Replaces a few streets at random and climbs again, for tens of millions of steps and with restarts.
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

long long stepsLeft;

// Swaps one street at a time for as long as that helps.
long long climb(vector<Street> &chosen) {
    long long score = 0;
    for (const Street &s : chosen) score += take(s);
    for (long long before = score - 1; score > before;) {
        before = score;
        for (Street &s : chosen) {
            score -= drop(s);
            long long best = gainOf(s);
            for (const Street &other : streets)
                if (gainOf(other) > best) s = other, best = gainOf(other);
            score += take(s);
            stepsLeft -= streets.size();
        }
    }
    for (const Street &s : chosen) drop(s);
    return score;
}

long long search(int k) {
    vector<Street> current(k);
    for (Street &s : current) s = streets[rng() % streets.size()];
    long long score = climb(current);
    for (int kick = 0; kick < 20 * k && stepsLeft > 0; kick++) {
        vector<Street> next = current;
        for (int changes = 1 + rng() % 3; changes > 0; changes--) next[rng() % k] = streets[rng() % streets.size()];
        long long reached = climb(next);
        if (reached >= score) score = reached, current = next;
    }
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
        stepsLeft = min(30000000LL, (2000LL << k) * m);
        while (stepsLeft > 0) best = max(best, search(k));
        printf("%lld\n", best);
    }
}
