name: Fence
time: 1s
statement: statement.md
solution: main.c
generator: gen.c
checker: float:1e-6
submissions: submissions
tests:
  - { run: gen.c, count: 5 }
