/*
 * Usage: supervisor SCRATCH WORKING_FOLDER MAX_TASKS ROLE [USER_ID [SCRATCH_MB]]
 * Answers requests until its caller goes away. USER_ID says that it is inside the sandbox, and whom to become.
 * SCRATCH_MB has it mount the scratch folder itself, where bubblewrap cannot bound one.
 */
#include "supervisor.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_WORDS = 4096, MAX_WORD_BYTES = 1 << 18 };

/* Replies to quick runs travel together, because waking the caller costs a good part of such a run. */
static const double HOLD_MS = 4;

extern char **environ;

/* The lists of a request, each ending in NULL. */
struct words {
  char *command[MAX_WORDS + 1], *environment[MAX_WORDS + 1], *collect[MAX_WORDS + 1];
  char *server_script;
};

_Noreturn void leave(int exit_code) {
  abandon_run();
  stop_server();
  _exit(exit_code);
}

_Noreturn void fail(const char *what) {
  fprintf(stderr, "%s: %s\n", what, strerror(errno));
  leave(1);
}

static void append(char **list, size_t *count, char *word) {
  errno = E2BIG;
  if (*count == MAX_WORDS) fail("reading the command");
  list[(*count)++] = word;
}

static void receive_words(const struct request *request, struct words *words) {
  static char text[MAX_WORD_BYTES];
  errno = E2BIG;
  if (request->word_bytes >= sizeof text) fail("reading the command");
  receive(text, request->word_bytes);
  text[request->word_bytes] = '\0';
  size_t arguments = 0, variables = 0, names = 0;
  for (char *word = text; word < text + request->word_bytes; word += strlen(word) + 1) {
    if (arguments < request->command_words) append(words->command, &arguments, word);
    else if (variables < request->variable_words) append(words->environment, &variables, word);
    else append(words->collect, &names, word);
  }
  for (char **own = environ; *own != NULL; own++) append(words->environment, &variables, *own);
  words->server_script = request->server_words > 0 && names > 0 ? words->collect[--names] : NULL;
  words->command[arguments] = words->environment[variables] = words->collect[names] = NULL;
}

static bool declines(const struct request *request, double latest_wall_ms) {
  if (role != ALONE) return false; /* The peer is waiting for us. */
  return is_cancelled() || (request->patience_ms > 0 && latest_wall_ms > request->patience_ms);
}

/* Returns a file that holds them, or -1 when there can be none. */
static int gather_attachments(const struct request *request, char **names) {
  if (names[0] == NULL && role != INTERACTOR) return -1;
  int attachments = unnamed_file();
  for (uint32_t i = 0; names[i] != NULL; i++) collect_file(names[i], COLLECTED + i, request->output_bytes, attachments);
  if (role == INTERACTOR) attach_dialogue(attachments);
  return attachments;
}

static void serve_one(bool sandboxed) {
  static double latest_wall_ms;
  static struct words words;
  struct request request;
  receive_request(&request);
  receive_words(&request, &words);
  int input = unnamed_file(), output = unnamed_file(), attachments = -1;
  receive_into(input, request.input_bytes);
  seal(input);
  receive_files(request.file_count);

  struct reply reply = {.ending = DECLINED};
  if (!declines(&request, latest_wall_ms)) {
    struct launch launch = {&request, words.command, words.environment, words.server_script, {input, output, -1, -1}};
    reply = run(&launch, output);
    latest_wall_ms = reply.wall_ms;
    attachments = gather_attachments(&request, words.collect);
    if (attachments >= 0) reply.attachment_bytes = (uint32_t)size_of(attachments);
  }
  if (!sandboxed) require_disk_space();
  empty_scratch();
  transmit(&reply, sizeof reply);
  transmit(kept_stderr(), reply.stderr_bytes);
  transmit_from(output, reply.stdout_bytes);
  transmit_from(attachments, reply.attachment_bytes);
  close(input);
  close(output);
  if (attachments >= 0) close(attachments);
}

int main(int argc, char **argv) {
  if (argc < 5 || argc > 7) {
    fputs("usage: supervisor SCRATCH WORKING_FOLDER MAX_TASKS ROLE [USER_ID [SCRATCH_MB]]\n", stderr);
    return 2;
  }
  uint32_t max_tasks = (uint32_t)atol(argv[3]);
  bool sandboxed = argc > 5;
  role = (enum role)atoi(argv[4]);
  for (int leftover = role == ALONE ? PEER : PEER + 1; leftover < 16; leftover++) close(leftover); /* From bubblewrap. */
#ifdef __linux__
  if (argc > 6) mount_scratch(argv[1], argv[6]);
  if (sandboxed) confine((uid_t)atol(argv[5]), max_tasks);
#endif
  prepare_system();
  prepare_runs(max_tasks);
  adopt_scratch(argv[1]);
  if (chdir(argv[2]) != 0) fail("entering the working folder");

  for (double flushed_at = 0;;) {
    serve_one(sandboxed);
    if (now_ms() - flushed_at < HOLD_MS) continue;
    flush_replies();
    flushed_at = now_ms();
  }
}
