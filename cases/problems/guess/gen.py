# The input is for the interactor: n, and the number that it has chosen.
import random

n = random.randint(1, 1000)
print(n, random.choice([1, n, random.randint(1, n)]))
