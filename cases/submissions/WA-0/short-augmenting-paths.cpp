// Looks only for augmenting paths that turn over at most three matched pairs.
#include <algorithm>
#include <array>
#include <cstdio>
#include <utility>
#include <vector>
using namespace std;

typedef pair<int, int> Arc;  // weight, other end

vector<vector<Arc>> arcs;
vector<int> mate, mateWeight;
vector<char> onPath;
vector<array<int, 3>> path, bestPath;
long long bestGain;

void extend(int u, long long gain, int pairsLeft) {
    onPath[u] = true;
    for (Arc arc : arcs[u]) {
        int w = arc.second;
        if (onPath[w] || w == mate[u]) continue;
        path.push_back({{u, w, arc.first}});
        if (mate[w] < 0) {
            if (gain + arc.first > bestGain) bestGain = gain + arc.first, bestPath = path;
        } else if (pairsLeft > 0) {
            onPath[w] = true;
            extend(mate[w], gain + arc.first - mateWeight[w], pairsLeft - 1);
            onPath[w] = false;
        }
        path.pop_back();
    }
    onPath[u] = false;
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
        while (m--) {
            int a, b, cost;
            scanf("%d %d %d", &a, &b, &cost);
            a--, b--;
            links.push_back({{reading[a] + reading[b] - cost, min(a, b), max(a, b)}});
            for (int u : {a, b}) leafGain[u] = max(leafGain[u], reading[u] - cost);
        }
        for (int u = 0; u < n; u++) links.push_back({{leafGain[u], u, n + u}});
        sort(links.rbegin(), links.rend());
        // An end that has 2K heavier links to distinct nodes always has a better free partner.
        arcs.assign(2 * n, {});
        int kept = 0;
        for (auto link : links) {
            vector<Arc> &atA = arcs[link[1]], &atB = arcs[link[2]];
            bool useless = link[0] <= 0 || (int)max(atA.size(), atB.size()) >= 2 * k;
            for (Arc arc : atA) useless |= arc.second == link[2];
            if (useless) continue;
            atA.push_back({link[0], link[2]}), atB.push_back({link[0], link[1]});
            if (++kept > 8 * k * k) break;
        }
        mate.assign(2 * n, -1), mateWeight.assign(2 * n, 0), onPath.assign(2 * n, false);
        long long score = 0;
        while (k--) {
            bestGain = 0;
            for (int u = 0; u < 2 * n; u++)
                if (mate[u] < 0) extend(u, 0, 3);
            if (bestGain == 0) break;
            score += bestGain;
            for (auto step : bestPath) {
                mate[step[0]] = step[1], mate[step[1]] = step[0];
                mateWeight[step[0]] = mateWeight[step[1]] = step[2];
            }
        }
        printf("%lld\n", score);
    }
}
