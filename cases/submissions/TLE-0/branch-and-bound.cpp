// Searches the sets of streets with a simple bound, which is exponential when many gains are close.
#include <algorithm>
#include <cstdio>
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

long long best;

long long gainAlone(const Street &s) {
    return reading[s.a] + reading[s.b] - s.cost;
}

void explore(size_t from, int left, long long score) {
    best = max(best, score);
    for (size_t i = from; i < streets.size() && score + left * gainAlone(streets[i]) > best; i++) {
        if (gainOf(streets[i]) <= 0) continue;
        explore(i + 1, left - 1, score + take(streets[i]));
        drop(streets[i]);
    }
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
        sort(streets.begin(), streets.end(),
             [](const Street &x, const Street &y) { return gainAlone(x) > gainAlone(y); });
        best = 0;
        explore(0, k, 0);
        printf("%lld\n", best);
    }
}
