// Stops Dijkstra's algorithm at the sink, and then updates the potentials of the settled nodes only.
#include <algorithm>
#include <cstdio>
#include <queue>
#include <random>
#include <vector>
using namespace std;

const long long INF = 1000000000000000000LL;

struct Street {
    int a, b, cost;
};

struct Arc {
    int to, capacity, cost, twin;
};

vector<vector<Arc>> arcs;
vector<long long> dist, potential;
vector<Arc *> via;
vector<char> settled;

void addArc(int from, int to, int capacity, int cost) {
    arcs[from].push_back({to, capacity, cost, (int)arcs[to].size()});
    arcs[to].push_back({from, 0, -cost, (int)arcs[from].size() - 1});
}

// Sends one unit along the cheapest path if that pays, and returns the gain.
long long augment(int source, int sink) {
    fill(dist.begin(), dist.end(), INF);
    fill(settled.begin(), settled.end(), false);
    priority_queue<pair<long long, int>> heap;
    heap.push({dist[source] = 0, source});
    while (!heap.empty() && !settled[sink]) {
        int u = heap.top().second;
        heap.pop();
        if (settled[u]) continue;
        settled[u] = true;
        for (Arc &arc : arcs[u]) {
            long long through = dist[u] + arc.cost + potential[u] - potential[arc.to];
            if (arc.capacity == 0 || settled[arc.to] || through >= dist[arc.to]) continue;
            dist[arc.to] = through;
            via[arc.to] = &arc;
            heap.push({-through, arc.to});
        }
    }
    long long cost = dist[sink] + potential[sink];
    if (cost >= 0) return 0;
    for (int u = source; u <= sink; u++)
        if (settled[u]) potential[u] += dist[u];
    for (int u = sink; u != source;) {
        Arc &back = arcs[u][via[u]->twin];
        via[u]->capacity--;
        back.capacity++;
        u = back.to;
    }
    return -cost;
}

int main() {
    mt19937 rng(998244353);
    int cases;
    if (scanf("%d", &cases) != 1) return 1;
    while (cases--) {
        int n, m, k;
        if (scanf("%d %d %d", &n, &m, &k) != 3) return 1;
        vector<int> reading(n + 1), colour(n + 1);
        for (int u = 1; u <= n; u++)
            if (scanf("%d", &reading[u]) != 1) return 1;
        vector<Street> streets(m);
        for (Street &s : streets)
            if (scanf("%d %d %d", &s.a, &s.b, &s.cost) != 3) return 1;

        const int source = 0, sink = n + 1;
        arcs.resize(n + 2);
        dist.resize(n + 2);
        via.resize(n + 2);
        settled.resize(n + 2);
        long long best = 0;
        for (int trial = 0; trial < (10 << k); trial++) {
            for (vector<Arc> &list : arcs) list.clear();
            for (int u = 1; u <= n; u++) {
                colour[u] = rng() & 1;
                // The first street at an intersection earns its reading; later ones earn nothing.
                int from = colour[u] ? u : source, to = colour[u] ? sink : u;
                addArc(from, to, 1, -reading[u]);
                addArc(from, to, k, 0);
            }
            for (const Street &s : streets) {
                if (colour[s.a] < colour[s.b]) addArc(s.a, s.b, 1, s.cost);
                if (colour[s.b] < colour[s.a]) addArc(s.b, s.a, 1, s.cost);
            }
            // The network has no cycle yet, so one pass for each colour gives the true distances.
            potential.assign(n + 2, 0);
            for (int u = 1; u <= n; u++)
                if (!colour[u]) potential[u] = -reading[u];
            for (int side = 0; side < 2; side++)
                for (int u = 1; u <= n; u++)
                    for (const Arc &arc : arcs[u])
                        if (colour[u] == side && arc.capacity > 0)
                            potential[arc.to] = min(potential[arc.to], potential[u] + arc.cost);
            long long score = 0;
            for (int used = 0; used < k; used++) {
                long long gain = augment(source, sink);
                if (gain == 0) break;
                score += gain;
            }
            best = max(best, score);
        }
        printf("%lld\n", best);
    }
    return 0;
}
