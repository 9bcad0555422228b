// Holds the answer in a double and prints it with %g, which keeps six digits.
#include <algorithm>
#include <array>
#include <cstdio>
#include <vector>
using namespace std;

struct Link {
    int a, b;
    long long weight;
};

const long long NONE = -1000000000000000000LL;

// A path must not end at the free node that it left, so each state keeps its best two distinct origins.
struct Path {
    long long gain = NONE;
    int origin = -1, previous = -1;
};
typedef array<Path, 2> BestTwo;

void offer(BestTwo &best, long long gain, int origin, int previous) {
    int at = best[0].origin == origin ? 0 : 1;
    if (gain <= best[at].gain) return;
    best[at].gain = gain, best[at].origin = origin, best[at].previous = previous;
    if (best[1].gain > best[0].gain) swap(best[0], best[1]);
}

// Grows the heaviest matching one augmenting path at a time. Slots 2p and 2p+1 hold the ends of pair p.
double heaviestMatching(int nodes, const vector<Link> &links, int k) {
    vector<int> matched, slot(nodes, -1);
    double total = 0;
    for (int pairs = 0; pairs < k; pairs++) {
        int slots = 2 * pairs, first = -1, last = -1, endMask = 0, endSlot = -1;
        long long best = 0;
        vector<vector<long long>> between(slots, vector<long long>(slots, NONE));
        vector<BestTwo> outside(slots), paths(slots << pairs);
        for (const Link &link : links) {
            int i = slot[link.a], j = slot[link.b];
            if (i >= 0 && j >= 0) between[i][j] = between[j][i] = max(between[i][j], link.weight);
            else if (i >= 0) offer(outside[i], link.weight, link.b, -1);
            else if (j >= 0) offer(outside[j], link.weight, link.a, -1);
            else if (link.weight > best) best = link.weight, first = link.a, last = link.b;
        }
        for (int i = 0; i < slots; i++)
            for (const Path &p : outside[i])
                offer(paths[(slots << i / 2) + (i ^ 1)], p.gain - between[i][i ^ 1], p.origin, -1);
        for (int mask = 1; mask < 1 << pairs; mask++)
            for (int i = 0; i < slots; i++)
                for (const Path &p : paths[mask * slots + i]) {
                    if (p.origin < 0) break;
                    const Path &end = outside[i][outside[i][0].origin == p.origin];
                    if (p.gain + end.gain > best) {
                        best = p.gain + end.gain, first = p.origin, last = end.origin;
                        endMask = mask, endSlot = i;
                    }
                    for (int j = 0; j < slots; j++)
                        if (between[i][j] != NONE && !(mask >> j / 2 & 1))
                            offer(paths[(mask | 1 << j / 2) * slots + (j ^ 1)],
                                  p.gain + between[i][j] - between[j][j ^ 1], p.origin, i);
                }
        if (best == 0) break;
        total += best;
        vector<int> next;
        for (int i = 0; i < slots; i++)
            if (!(endMask >> i / 2 & 1)) next.push_back(matched[i]);
        next.push_back(last);
        for (int i = endSlot; i >= 0;) {
            next.push_back(matched[i]);
            next.push_back(matched[i ^ 1]);
            const BestTwo &state = paths[endMask * slots + i];
            endMask ^= 1 << i / 2;
            i = state[state[0].origin != first].previous;
        }
        next.push_back(first);
        matched = next;
        for (int i = 0; i < slots + 2; i++) slot[matched[i]] = i;
    }
    return total;
}

int main() {
    int cases;
    scanf("%d", &cases);
    while (cases--) {
        int n, m, k;
        scanf("%d %d %d", &n, &m, &k);
        vector<int> reading(n), cheapest(n, 1000000000);
        for (int &v : reading) scanf("%d", &v);
        vector<Link> links;
        while (m--) {
            int a, b, cost;
            scanf("%d %d %d", &a, &b, &cost);
            a--, b--;
            links.push_back({a, b, reading[a] + reading[b] - cost});
            cheapest[a] = min(cheapest[a], cost);
            cheapest[b] = min(cheapest[b], cost);
        }
        // An extra leaf of a star is a link to a private node.
        for (int u = 0; u < n; u++)
            if (reading[u] > cheapest[u]) links.push_back({u, n + u, reading[u] - cheapest[u]});
        printf("%g\n", heaviestMatching(2 * n, links, k));
    }
}
