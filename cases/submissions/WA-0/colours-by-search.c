// Colours the graph once, by breadth-first search, and drops the streets that close odd cycles.
#include <stdio.h>

#define MAX 500005
#define NONE (-1000000000000000000LL)

static int n, m, k, reading[MAX], colour[MAX], queue[MAX], touched[MAX], via[MAX];
static int head[MAX], next[2 * MAX], end[2 * MAX], cost[MAX], used[MAX];
static long long gain[MAX];

static void colourFrom(int root) {
    int size = 0;
    colour[root] = 0;
    queue[size++] = root;
    for (int at = 0; at < size; at++)
        for (int arc = head[queue[at]]; arc >= 0; arc = next[arc]) {
            int other = end[arc ^ 1];
            if (colour[other] < 0) colour[other] = !colour[queue[at]], queue[size++] = other;
        }
}

// Unused streets lead from colour 0 to colour 1, and used ones lead back.
static long long augment(void) {
    for (int u = 1; u <= n; u++) gain[u] = colour[u] ? NONE : touched[u] ? 0 : reading[u], via[u] = -1;
    for (int changed = 1; changed;) {
        changed = 0;
        for (int arc = 0; arc < 2 * m; arc++) {
            int from = end[arc], to = end[arc ^ 1], street = arc / 2;
            if (colour[from] != used[street] || colour[to] == colour[from] || gain[from] == NONE) continue;
            long long reached = gain[from] + (used[street] ? cost[street] : -cost[street]);
            if (reached > gain[to]) gain[to] = reached, via[to] = arc, changed = 1;
        }
    }
    long long best = 0;
    int last = 0;
    for (int u = 1; u <= n; u++) {
        long long total = gain[u] + (touched[u] ? 0 : reading[u]);
        if (colour[u] && total > best) best = total, last = u;
    }
    if (!last) return 0;
    for (touched[last] = 1; via[last] >= 0; last = end[via[last]]) used[via[last] / 2] ^= 1;
    touched[last] = 1;
    return best;
}

int main(void) {
    int cases;
    scanf("%d", &cases);
    while (cases--) {
        scanf("%d %d %d", &n, &m, &k);
        for (int u = 1; u <= n; u++) {
            scanf("%d", &reading[u]);
            head[u] = colour[u] = -1, touched[u] = 0;
        }
        for (int i = 0; i < m; i++) {
            scanf("%d %d %d", &end[2 * i], &end[2 * i + 1], &cost[i]);
            used[i] = 0;
        }
        for (int arc = 0; arc < 2 * m; arc++) next[arc] = head[end[arc]], head[end[arc]] = arc;
        for (int u = 1; u <= n; u++)
            if (colour[u] < 0) colourFrom(u);
        long long score = 0;
        while (k--) score += augment();
        printf("%lld\n", score);
    }
    return 0;
}
