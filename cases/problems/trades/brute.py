# Tries every four days in order. Buying and selling on one day is no trade.
from itertools import combinations_with_replacement

input()
prices = list(map(int, input().split()))
print(max(b - a + d - c for a, b, c, d in combinations_with_replacement(prices, 4)))
