name: Two trades
time: 1s
memory: 256M
statement: statement.md
solution: main.cpp # answers the tests of a pack
reference: brute.py # answers the inputs of stress
generator: gen.py {1..12} {seed} # for stress
validator: validator.py
checker: tokens # or nocase, exact, float:1e-6, or a program
samples: [samples/1.in]
submissions: submissions # folders named for the verdict and the score
subtasks:
  - points: 30
    validator-args: --most 100
    tests:
      - gen.py 1 {seed}
      - { run: "gen.py 100 {seed}", count: 3 }
  - points: 70
    needs: [1]
    tests:
      - { run: "gen.py 200000 {seed}", count: 2 }
