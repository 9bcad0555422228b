/* interactor INPUT OUTPUT ANSWER, as testlib calls it: exit 0 accepts, and 1 rejects. */
#include <stdio.h>
int main(int count, char **args) {
  int n, secret, guess;
  FILE *input = count > 1 ? fopen(args[1], "r") : NULL;
  if (!input || fscanf(input, "%d %d", &n, &secret) != 2) return 3;
  printf("%d\n", n);
  for (int guesses = 0; guesses < 10; guesses++) {
    fflush(stdout);
    if (scanf("%d", &guess) != 1) return fputs("a guess is missing\n", stderr), 1;
    puts(guess < secret ? "higher" : guess > secret ? "lower" : "correct");
    if (guess == secret) return 0;
  }
  return fputs("10 guesses were not enough\n", stderr), 1;
}
