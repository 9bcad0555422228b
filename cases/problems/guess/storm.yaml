name: Guess the number
time: 1s
statement: statement.md
solution: main.c
generator: gen.py
validator: validator.py
interactor: interactor.c
submissions: submissions
tests:
  - { run: gen.py, count: 10 }
