name: Cheapest route
time: 1s
statement: statement.md
solution: main.py
generator: gen.py {2..12}
validator: validator.py
checker: checker.py # several routes may be right
submissions: submissions
tests:
  - gen.py 2
  - { run: gen.py 30, count: 4 }
  - gen.py 1000
