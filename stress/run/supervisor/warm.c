/*
 * Warm runs, which a resident interpreter forks. Its side of this is in warm/server.py. The server says one byte
 * when it is ready. Given three streams and some words, it forks, and the fork says its process id. Given one more
 * byte, and not before, it reaps the fork and reports on it. So until then, that id is safe to signal.
 */
#include "supervisor.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PATIENCE_MS = 10000, MAX_SERVER_WORDS = 64 };

/*
 * All forks of one server hash strings alike, so it is replaced now and then. If the program may notice, a server
 * makes a third as many runs as were made before it, so that a short search meets many seeds too.
 */
enum { FEWEST_RUNS = 4, MOST_RUNS = 250, MAY_NOTICE = 'h' };

pid_t server;

static int channel = -1, fork_exit = -1;
static bool gave_up;
static struct request started_for;
static struct usage start_up;
static uint32_t runs, last_run;

void stop_server(void) {
  if (server > 0) {
    kill(server, SIGKILL);
    waitpid(server, NULL, 0);
  }
  if (channel >= 0) close(channel);
  server = 0;
  channel = -1;
}

static bool hear(void *bytes, size_t count) {
  double deadline = now_ms() + PATIENCE_MS;
  for (size_t done = 0; done < count;) {
    struct pollfd events[] = {{channel, POLLIN, 0}, {CONTROL, POLLIN, 0}};
    if (now_ms() > deadline) return false;
    if (poll(events, 2, PATIENCE_MS) <= 0) continue;
    if (events[1].revents) read_control();
    if (!events[0].revents) continue;
    ssize_t got = read(channel, (char *)bytes + done, count - done);
    if (got <= 0) return false;
    done += (size_t)got;
  }
  return true;
}

static bool can_watch_forks(void) {
  int trial = watch_exit(getpid());
  return trial >= 0 && close(trial) == 0;
}

static bool say(const char *text) {
  size_t count = strlen(text) + 1;
  return write(channel, text, count) == (ssize_t)count;
}

/* Its streams are of the same kinds as a run's, because the interpreter looks at them only once. */
static bool start_server(const struct launch *launch) {
  const struct request *request = launch->request;
  char *command[MAX_SERVER_WORDS + 1] = {0};
  int ends[2], errors[2];
  if (!can_watch_forks() || request->server_words >= MAX_SERVER_WORDS) return false;
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0) return false;
  for (int end = 0; end < 2; end++) fcntl(ends[end], F_SETFD, FD_CLOEXEC);
  open_pipe(errors);
  memcpy(command, launch->command, request->server_words * sizeof *command);
  command[request->server_words] = command[request->server_words - 1];
  command[request->server_words - 1] = launch->server_script;
  struct launch own = {request, command, launch->environment + request->variable_words, NULL,
                       {unnamed_file(), unnamed_file(), errors[WRITE_END], ends[1]}};
  flush_replies();
  server = start_program(&own);
  channel = ends[0];
  close(ends[1]);
  char ready = 0;
  bool started = server > 0 && hear(&ready, 1) && size_of(own.streams[1]) == 0;
  for (int stream = 0; stream < 3; stream++) close(own.streams[stream]);
  close(errors[READ_END]);
  start_up = usage_of(server);
  started_for = *request;
  uint32_t share = ready == MAY_NOTICE ? runs / 3 : MOST_RUNS;
  last_run = runs + (share < FEWEST_RUNS ? FEWEST_RUNS : share > MOST_RUNS ? MOST_RUNS : share);
  return started;
}

/* The stack limit shapes a process as it starts. */
static bool server_fits(const struct request *request) {
  if (server == 0 || (runs >= last_run && getenv("PYTHONHASHSEED") == NULL)) return false;
  return request->stack_kb == started_for.stack_kb && request->output_bytes == started_for.output_bytes;
}

static pid_t ask_server(const struct launch *launch) {
  const struct request *request = launch->request;
  char **arguments = launch->command + request->server_words;
  uint32_t head[2] = {request->command_words - request->server_words, 0};
  for (uint32_t i = 0; i < head[0]; i++) head[1] += (uint32_t)strlen(arguments[i]) + 1;
  for (uint32_t i = 0; i < request->variable_words; i++) head[1] += (uint32_t)strlen(launch->environment[i]) + 1;
  bool sent = send_descriptors(channel, head, sizeof head, launch->streams, 3);
  for (uint32_t i = 0; i < head[0]; i++) sent = sent && say(arguments[i]);
  for (uint32_t i = 0; i < request->variable_words; i++) sent = sent && say(launch->environment[i]);
  int32_t pid;
  return sent && hear(&pid, sizeof pid) ? pid : -1;
}

/* Returns whether there is a server for this run. After any failure, all runs are ordinary ones. */
bool prepare_server(const struct launch *launch) {
  if (launch->request->server_words == 0 || gave_up) return false;
  if (server_fits(launch->request)) return true;
  stop_server();
  gave_up = !start_server(launch);
  if (gave_up) stop_server();
  return !gave_up;
}

/* Returns the program's id, or -1. */
pid_t fork_from_server(const struct launch *launch, struct reply *reply) {
  pid_t pid = ask_server(launch);
  runs++;
  fork_exit = pid > 1 ? watch_exit(pid) : -1;
  gave_up = pid <= 1;
  if (gave_up) {
    stop_server();
    return -1;
  }
  if (fork_exit < 0) fail("watching a warm run");
  reply->skipped_cpu_ms = (uint32_t)start_up.cpu_ms;
  reply->skipped_memory_kb = (uint32_t)start_up.memory_kb;
  return pid;
}

/* Readable once the present run's fork has ended; -1 in an ordinary run. */
int exit_of_fork(void) { return fork_exit; }

/* False for an ordinary run, or if the server is lost. Then the program is our child, for us to reap. */
bool reap_through_server(struct remains *remains) {
  if (fork_exit < 0) return false;
  close(fork_exit);
  fork_exit = -1;
  if (say("") && hear(remains, sizeof *remains)) return true;
  stop_server();
  return false;
}
