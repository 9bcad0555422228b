// Heaviest matching of at most K links; each augmenting path comes from a memoised search over the pairs.
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

public class Main {
    static final long NONE = Long.MIN_VALUE / 4;

    /** The rest of an alternating path: it enters the pair at `slot`, or stops at the free node `end`. */
    static class Tail {
        final long gain;
        final int end, slot;
        final Tail rest;

        Tail(long gain, int end, int slot, Tail rest) {
            this.gain = gain;
            this.end = end;
            this.slot = slot;
            this.rest = rest;
        }
    }

    // Slots 2p and 2p+1 hold the ends of matched pair p.
    static int slots;
    static long[][] between;
    static Tail[][] outside, memo;

    /** Keeps the best two tails with distinct ends, since a path must not end where it started. */
    static void offer(Tail[] best, long gain, int end, int slot, Tail rest) {
        int at = best[0] == null || best[0].end == end ? 0 : 1;
        if (best[at] != null && gain <= best[at].gain) return;
        Tail tail = new Tail(gain, end, slot, rest);
        if (at == 1 && gain > best[0].gain) {
            best[1] = best[0];
            at = 0;
        }
        best[at] = tail;
    }

    static Tail[] tails(int visited, int from) {
        if (memo[visited * slots + from] != null) return memo[visited * slots + from];
        Tail[] best = outside[from].clone();
        for (int to = 0; to < slots; to++) {
            if (between[from][to] == NONE || (visited >> to / 2 & 1) == 1) continue;
            long step = between[from][to] - between[to][to ^ 1];
            for (Tail rest : tails(visited | 1 << to / 2, to ^ 1))
                if (rest != null) offer(best, step + rest.gain, rest.end, to, rest);
        }
        return memo[visited * slots + from] = best;
    }

    static long heaviestMatching(int nodes, int[] endA, int[] endB, int[] weight, int k) {
        int[] slotOf = new int[nodes];
        Arrays.fill(slotOf, -1);
        List<Integer> matched = new ArrayList<>();
        long total = 0;
        for (slots = 0; slots < 2 * k; slots += 2) {
            between = new long[slots][slots];
            for (long[] row : between) Arrays.fill(row, NONE);
            outside = new Tail[slots][2];
            memo = new Tail[slots << slots / 2][];
            Tail best = new Tail(0, -1, -1, null);
            int start = -1;
            for (int link = 0; link < weight.length; link++) {
                if (weight[link] <= 0) continue;
                int i = slotOf[endA[link]], j = slotOf[endB[link]];
                if (i >= 0 && j >= 0) between[i][j] = between[j][i] = Math.max(between[i][j], weight[link]);
                else if (i >= 0) offer(outside[i], weight[link], endB[link], -1, null);
                else if (j >= 0) offer(outside[j], weight[link], endA[link], -1, null);
                else if (weight[link] > best.gain) {
                    best = new Tail(weight[link], endB[link], -1, null);
                    start = endA[link];
                }
            }
            for (int i = 0; i < slots; i++)
                for (Tail entry : outside[i])
                    for (Tail rest : tails(1 << i / 2, i ^ 1)) {
                        if (entry == null || rest == null || entry.end == rest.end) continue;
                        long gain = entry.gain - between[i][i ^ 1] + rest.gain;
                        if (gain <= best.gain) continue;
                        best = new Tail(gain, rest.end, i, rest);
                        start = entry.end;
                    }
            if (start < 0) break;
            total += best.gain;
            List<Integer> next = new ArrayList<>();
            next.add(start);
            int visited = 0;
            for (Tail tail = best; tail.slot >= 0; tail = tail.rest) {
                next.add(matched.get(tail.slot));
                next.add(matched.get(tail.slot ^ 1));
                visited |= 1 << tail.slot / 2;
            }
            next.add(best.end);
            for (int i = 0; i < slots; i++) if ((visited >> i / 2 & 1) == 0) next.add(matched.get(i));
            matched = next;
            for (int i = 0; i < matched.size(); i++) slotOf[matched.get(i)] = i;
        }
        return total;
    }

    static final byte[] buffer = new byte[1 << 16];
    static int position, filled;

    static int nextByte() throws IOException {
        if (position == filled) {
            position = 0;
            filled = Math.max(0, System.in.read(buffer));
        }
        return filled == 0 ? -1 : buffer[position++];
    }

    static int nextInt() throws IOException {
        int c = nextByte(), value = 0;
        while (c != -1 && c < '0') c = nextByte();
        for (; c >= '0'; c = nextByte()) value = value * 10 + c - '0';
        return value;
    }

    public static void main(String[] args) throws IOException {
        for (int cases = nextInt(); cases > 0; cases--) {
            int n = nextInt(), m = nextInt(), k = nextInt();
            // Link u joins u to a private node: u as an extra leaf of a star. The streets follow.
            int[] reading = new int[n], endA = new int[n + m], endB = new int[n + m], weight = new int[n + m];
            for (int u = 0; u < n; u++) {
                reading[u] = nextInt();
                endA[u] = u;
                endB[u] = n + u;
            }
            for (int link = n; link < n + m; link++) {
                int a = nextInt() - 1, b = nextInt() - 1, cost = nextInt();
                endA[link] = a;
                endB[link] = b;
                weight[link] = reading[a] + reading[b] - cost;
                weight[a] = Math.max(weight[a], reading[a] - cost);
                weight[b] = Math.max(weight[b], reading[b] - cost);
            }
            System.out.println(heaviestMatching(2 * n, endA, endB, weight, k));
        }
    }
}
