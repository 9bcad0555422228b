import re
import sys

n, secret = map(int, re.fullmatch("([1-9][0-9]*) ([1-9][0-9]*)\n", sys.stdin.read()).groups())
assert secret <= n <= 1000, "the number must be from 1 to n, and n at most 1000"
