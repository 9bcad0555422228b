# gen.py N SEED
import random
import sys

n, seed = map(int, sys.argv[1:])
random.seed(seed)
highest = random.choice([10, 1000, 10**9])
print(n)
print(*(random.randint(1, highest) for _ in range(n)))
