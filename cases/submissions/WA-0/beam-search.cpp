// Adds one street at a time and keeps only the best few hundred partial choices, trusting the optimum to stay there.
#include <algorithm>
#include <cstdio>
#include <set>
#include <vector>
using namespace std;

struct Street {
    int a, b, cost;
};

struct Choice {
    long long score;
    vector<int> touched;
};

struct Move {
    long long score;
    int choice, street;
};

int main() {
    int cases;
    if (scanf("%d", &cases) != 1) return 1;
    while (cases--) {
        int n, m, k;
        if (scanf("%d %d %d", &n, &m, &k) != 3) return 1;
        vector<int> reading(n + 1);
        for (int u = 1; u <= n; u++)
            if (scanf("%d", &reading[u]) != 1) return 1;
        vector<Street> streets(m);
        for (Street &s : streets)
            if (scanf("%d %d %d", &s.a, &s.b, &s.cost) != 3) return 1;

        const size_t width = min(500, 500000 / m + 2);
        vector<Choice> beam(1);
        vector<char> taken(n + 1);
        long long best = 0;
        while (k--) {
            vector<Move> moves;
            for (int at = 0; at < (int)beam.size(); at++) {
                for (int u : beam[at].touched) taken[u] = true;
                for (int i = 0; i < m; i++) {
                    const Street &s = streets[i];
                    int gain = (taken[s.a] ? 0 : reading[s.a]) + (taken[s.b] ? 0 : reading[s.b]) - s.cost;
                    if (gain > 0) moves.push_back({beam[at].score + gain, at, i});
                }
                for (int u : beam[at].touched) taken[u] = false;
            }
            sort(moves.begin(), moves.end(), [](const Move &x, const Move &y) { return x.score > y.score; });
            set<vector<int>> seen;
            vector<Choice> next;
            for (size_t at = 0; at < moves.size() && next.size() < width; at++) {
                vector<int> touched = beam[moves[at].choice].touched;
                touched.push_back(streets[moves[at].street].a);
                touched.push_back(streets[moves[at].street].b);
                sort(touched.begin(), touched.end());
                touched.erase(unique(touched.begin(), touched.end()), touched.end());
                if (seen.insert(touched).second) next.push_back({moves[at].score, touched});
                best = max(best, moves[at].score);
            }
            beam.swap(next);
        }
        printf("%lld\n", best);
    }
    return 0;
}
