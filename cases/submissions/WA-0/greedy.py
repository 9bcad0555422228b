# Adds the street with the highest gain until K are chosen, trying each of the best few as the first.
import heapq
import sys


def greedy(reading, streets, first, k):
    touched = set()

    def gain(street):
        _, a, b, cost = street
        return (a not in touched) * reading[a] + (b not in touched) * reading[b] - cost

    score = 0
    street = first
    while gain(street) > 0:
        score += gain(street)
        touched.update(street[1:3])
        k -= 1
        if k == 0:
            break
        street = max(streets, key=gain)
    return score


def main():
    numbers = map(int, sys.stdin.buffer.read().split())
    for _ in range(next(numbers)):
        n, m, k = next(numbers), next(numbers), next(numbers)
        reading = [0] + [next(numbers) for _ in range(n)]
        listed = zip(range(m), numbers, numbers, numbers)
        streets = ((reading[a] + reading[b] - cost, a, b, cost) for _, a, b, cost in listed)
        if k > 1:
            streets = list(streets)
        starts = heapq.nlargest(k, streets)
        print(max(greedy(reading, streets, first, k) for first in starts))


main()
