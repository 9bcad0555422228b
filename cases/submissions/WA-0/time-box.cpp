// Gives the whole file 0.15 s of colourings, in equal shares for its cases.
#include <algorithm>
#include <cstdio>
#include <ctime>
#include <deque>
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
vector<long long> dist;
vector<Arc *> via;
vector<char> queued;
deque<int> pending;

void addArc(int from, int to, int capacity, int cost) {
    arcs[from].push_back({to, capacity, cost, (int)arcs[to].size()});
    arcs[to].push_back({from, 0, -cost, (int)arcs[from].size() - 1});
}

// Sends one unit along the cheapest path if that pays, and returns the gain.
long long augment(int source, int sink) {
    fill(dist.begin(), dist.end(), INF);
    dist[source] = 0;
    pending.push_back(source);
    while (!pending.empty()) {
        int u = pending.front();
        pending.pop_front();
        queued[u] = false;
        for (Arc &arc : arcs[u]) {
            if (arc.capacity == 0 || dist[u] + arc.cost >= dist[arc.to]) continue;
            dist[arc.to] = dist[u] + arc.cost;
            via[arc.to] = &arc;
            if (arc.to != sink && !queued[arc.to]) {
                queued[arc.to] = true;
                // Small label first: a plain queue takes half as long again on the worst inputs.
                if (!pending.empty() && dist[arc.to] < dist[pending.front()]) pending.push_front(arc.to);
                else pending.push_back(arc.to);
            }
        }
    }
    if (dist[sink] >= 0) return 0;
    for (int u = sink; u != source;) {
        Arc &back = arcs[u][via[u]->twin];
        via[u]->capacity--;
        back.capacity++;
        u = back.to;
    }
    return -dist[sink];
}

int main() {
    mt19937 rng(998244353);
    int cases;
    if (scanf("%d", &cases) != 1) return 1;
    const double share = 0.15 * CLOCKS_PER_SEC / cases;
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
        queued.resize(n + 2);
        long long best = 0;
        const clock_t start = clock();
        for (int trial = 0; trial < (14 << k) && clock() - start < share; trial++) {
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
