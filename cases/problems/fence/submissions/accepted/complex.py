# Prints other digits than the solution does, within the tolerance.
posts = [complex(*map(int, input().split())) for _ in range(int(input()))]
print(sum(abs(post - posts[at - 1]) for at, post in enumerate(posts)))
