// Never tries more than 20,000 colourings, which is too few for K = 13 and 14.
#include <algorithm>
#include <cstdio>
#include <random>
#include <vector>
using namespace std;

struct Edge {
    int from, to, profit;
};

const int MAXN = 1000005;
int n, m, k, value[MAXN], leaf[MAXN], side[MAXN], mate[MAXN], paid[MAXN];
long long dist[MAXN];
Edge parent[MAXN];
vector<Edge> edges, crossing;
mt19937 rng(2);

// The heaviest matching of at most k crossing edges, by longest augmenting paths.
long long match() {
    for (Edge e : crossing) mate[e.from] = mate[e.to] = 0;
    long long total = 0;
    for (int round = 0; round < k; round++) {
        for (Edge e : crossing) dist[e.from] = mate[e.from] ? -1e18 : 0, dist[e.to] = -1e17;
        int end = 0;
        for (bool again = true; again;) {
            again = false;
            for (Edge e : crossing) {
                long long d = dist[e.from] + e.profit;
                if (d <= dist[e.to]) continue;
                dist[e.to] = d, parent[e.to] = e;
                if (mate[e.to]) dist[mate[e.to]] = d - paid[e.to], again = true;
                else if (d > dist[end]) end = e.to;
            }
        }
        if (!end) break;
        total += dist[end];
        while (end) {
            Edge e = parent[end];
            end = mate[e.from];
            mate[e.from] = e.to, mate[e.to] = e.from, paid[e.to] = e.profit;
        }
    }
    return total;
}

void solve() {
    scanf("%d %d %d", &n, &m, &k);
    k = min(k, min(m, n - 1));
    for (int i = 1; i <= n; i++) scanf("%d", &value[i]), leaf[i] = 0;
    edges.clear();
    for (int i = 0; i < m; i++) {
        int a, b, cost;
        scanf("%d %d %d", &a, &b, &cost);
        if (value[a] + value[b] > cost) edges.push_back({a, b, value[a] + value[b] - cost});
        leaf[a] = max(leaf[a], value[a] - cost);
        leaf[b] = max(leaf[b], value[b] - cost);
    }
    // Matching i with n + i stands for hanging i on a star by its cheapest street.
    for (int i = 1; i <= n; i++)
        if (leaf[i] > 0) edges.push_back({i, n + i, leaf[i]});
    long long answer = 0;
    for (int trial = 0; trial < min(20000, 12 << k); trial++) {
        for (int i = 1; i <= n; i++) side[i] = rng() & 1, side[n + i] = !side[i];
        crossing.clear();
        for (Edge e : edges) {
            if (side[e.from]) swap(e.from, e.to);
            if (side[e.from] != side[e.to]) crossing.push_back(e);
        }
        answer = max(answer, match());
    }
    printf("%lld\n", answer);
}

int main() {
    int cases;
    scanf("%d", &cases);
    while (cases--) solve();
}
