# validator.py [--most N]: exits 0 on a legal input.
import re
import sys

most = int(sys.argv[2]) if sys.argv[1:2] == ["--most"] else 200000
lines = sys.stdin.buffer.read().decode().split("\n")
assert len(lines) == 3 and lines[2] == "", "there must be two lines"
words = [lines[0], *lines[1].split(" ")]
assert all(re.fullmatch("[1-9][0-9]*", word) for word in words), "only positive numbers and single spaces"
n, *prices = map(int, words)
assert n <= most, f"n is above {most}"
assert len(prices) == n, "there must be n prices"
assert max(prices) <= 10**9, "a price is above 10^9"
