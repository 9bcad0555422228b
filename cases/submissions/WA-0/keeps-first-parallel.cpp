// Skips a street whose ends it has already seen joined, even when the later street is cheaper.
#include <algorithm>
#include <array>
#include <cstdio>
#include <set>
#include <utility>
#include <vector>
using namespace std;

struct Arc {
    int to, weight;
};

struct Step {
    long long gain;
    Arc arc;
    int stamp;
};

vector<vector<Arc>> arcs;
vector<Arc> mate;
vector<int> slot;  // 2p or 2p+1 at the ends of matched pair p
vector<Step> memo;
int start, stamp;

// The best way to finish an alternating path that has come from `start` to u through the pairs in `mask`.
Step finish(int u, int mask) {
    Step &step = memo[mask * 36 + slot[u]];
    if (step.stamp == stamp) return step;
    step = {-(1LL << 60), {-1, 0}, stamp};
    for (Arc arc : arcs[u]) {
        Arc back = mate[arc.to];
        int bit = 1 << slot[arc.to] / 2;
        if (back.to < 0 ? arc.to == start : (mask & bit) != 0) continue;
        long long gain = arc.weight + (back.to < 0 ? 0 : finish(back.to, mask | bit).gain - back.weight);
        if (gain > step.gain) step.gain = gain, step.arc = arc;
    }
    return step;
}

long long augment(int pairs) {
    memo.resize(36 << pairs);
    long long best = 0;
    vector<pair<int, Arc>> path;
    for (start = 0; start < (int)arcs.size(); start++) {
        stamp++;
        if (mate[start].to >= 0 || finish(start, 0).gain <= best) continue;
        best = finish(start, 0).gain;
        path.clear();
        for (int u = start, mask = 0; u >= 0;) {
            Arc arc = finish(u, mask).arc;
            path.push_back({u, arc});
            u = mate[arc.to].to, mask |= 1 << slot[arc.to] / 2;
        }
    }
    for (auto link : path)
        mate[link.first] = link.second, mate[link.second.to] = {link.first, link.second.weight};
    for (int u = 0, used = 0; u < (int)arcs.size(); u++)
        if (mate[u].to > u) slot[u] = used++, slot[mate[u].to] = used++;
    return best;
}

int main() {
    int cases;
    scanf("%d", &cases);
    while (cases--) {
        int n, m, k;
        scanf("%d %d %d", &n, &m, &k);
        vector<int> reading(n), leafGain(n);
        for (int &v : reading) scanf("%d", &v);
        vector<array<int, 3>> links;
        set<pair<int, int>> joined;
        while (m--) {
            int a, b, cost;
            scanf("%d %d %d", &a, &b, &cost);
            a--, b--;
            if (!joined.insert({min(a, b), max(a, b)}).second) continue;
            links.push_back({{reading[a] + reading[b] - cost, a, b}});
            for (int u : {a, b}) leafGain[u] = max(leafGain[u], reading[u] - cost);
        }
        for (int u = 0; u < n; u++) links.push_back({{leafGain[u], u, n + u}});
        // A matching of K links needs at most 2K at a node, and 4K^2 in all.
        sort(links.rbegin(), links.rend());
        arcs.assign(2 * n, {}), mate.assign(2 * n, {-1, 0}), slot.assign(2 * n, 0);
        int kept = 0;
        for (auto link : links) {
            vector<Arc> &atA = arcs[link[1]], &atB = arcs[link[2]];
            bool useless = link[0] <= 0 || kept > 4 * k * k || (int)max(atA.size(), atB.size()) >= 2 * k;
            for (Arc arc : atA) useless |= arc.to == link[2];
            if (!useless) atA.push_back({link[2], link[0]}), atB.push_back({link[1], link[0]}), kept++;
        }
        long long score = 0;
        for (int pairs = 0; pairs < k; pairs++) {
            long long gain = augment(pairs);
            if (gain == 0) break;
            score += gain;
        }
        printf("%lld\n", score);
    }
}
