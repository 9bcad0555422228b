/*
 * Usage: supervisor SCRATCH WORKING_FOLDER MAX_TASKS [USER_ID]
 * Answers requests until its caller goes away. USER_ID says that it is inside the sandbox, and whom to become.
 */
#include "supervisor.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_WORDS = 4096, MAX_COMMAND_BYTES = 1 << 18 };

/* Replies to quick runs travel together, because waking the caller costs a good part of such a run. */
static const double HOLD_MS = 4;

_Noreturn void fail(const char *what) {
  fprintf(stderr, "%s: %s\n", what, strerror(errno));
  abandon_run();
  _exit(1);
}

static char **receive_command(size_t bytes) {
  static char text[MAX_COMMAND_BYTES];
  static char *words[MAX_WORDS + 1];
  size_t count = 0, at = 0;
  if (bytes < sizeof text) {
    receive(text, bytes);
    text[bytes] = '\0';
    for (; at < bytes && count < MAX_WORDS; at += strlen(text + at) + 1) words[count++] = text + at;
  }
  if (at != bytes) {
    errno = E2BIG;
    fail("reading the command");
  }
  words[count] = NULL;
  return words;
}

static void serve_one(void) {
  static double latest_wall_ms;
  struct request request;
  receive(&request, sizeof request);
  char **command = receive_command(request.command_bytes);
  int input = unnamed_file(), output = unnamed_file();
  receive_into(input, request.input_bytes);
  seal(input);

  struct reply reply = {.ending = DECLINED};
  if (request.patience_ms == 0 || latest_wall_ms <= request.patience_ms) {
    reply = run(&request, command, input, output);
    latest_wall_ms = reply.wall_ms;
    empty_scratch();
  }
  transmit(&reply, sizeof reply);
  transmit(kept_stderr(), reply.stderr_bytes);
  transmit_from(output, reply.stdout_bytes);
  close(input);
  close(output);
}

int main(int argc, char **argv) {
  if (argc != 4 && argc != 5) {
    fputs("usage: supervisor SCRATCH WORKING_FOLDER MAX_TASKS [USER_ID]\n", stderr);
    return 2;
  }
  for (int leftover = LIFELINE + 1; leftover < 16; leftover++) close(leftover); /* From bubblewrap. */
  uint32_t max_tasks = (uint32_t)atol(argv[3]);
#ifdef __linux__
  if (argc == 5) confine((uid_t)atol(argv[4]), max_tasks);
#endif
  prepare_system();
  prepare_runs(max_tasks);
  adopt_scratch(argv[1]);
  if (chdir(argv[2]) != 0) fail("entering the working folder");

  for (double flushed_at = 0;;) {
    serve_one();
    if (now_ms() - flushed_at < HOLD_MS) continue;
    flush_replies();
    flushed_at = now_ms();
  }
}
