# generator.cpp, as a contestant would write it in Python.
import random
import sys

random.seed(int(sys.argv[1]))
cases = random.randint(1, 5)
print(cases)
for _ in range(cases):
    n, m = random.randint(2, 8), random.randint(1, 12)
    print(n, m, random.randint(1, 5))
    print(*(random.randint(0, 100) for _ in range(n)))
    for _ in range(m):
        print(*random.sample(range(1, n + 1), 2), random.randint(0, 100))
