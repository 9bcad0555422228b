/*
 * An interaction has two supervisors, one for each program. The interactor's makes the pipes, relays and records
 * all that is said, and tells the solution's how things stand.
 *
 * The interactor gets the end of its input only when the solution has ended and it is waiting for more. So if it
 * ends without that, its result owes nothing to how the solution ended, whichever of the two exited sooner.
 */
#include "supervisor.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <unistd.h>

enum { PIPE_BYTES = 1 << 20, STUCK_MS = 50, MAX_HOLD_MS = 1000 };

/* One byte each, on PEER. STALLED: the interactor seems to be waiting for the solution. STUCK: it surely is. */
enum note { PIPES, BUSY, STALLED, STUCK, GONE, STOP };

/* One direction. An end that is closed is -1. */
struct relay {
  uint32_t kind;
  int from, to;
  int64_t allowed_bytes; /* below 0 once the speaker has said too much */
  size_t start, end;
  char bytes[1 << 16];
};

enum role role;

static struct relay queries, answers;
static enum note standing;
static int own_streams[2];
static bool traffic, gave_end_of_input;
static double stuck_since, held_since;

static void close_end(int *end) {
  if (*end >= 0) close(*end);
  *end = -1;
}

static bool is_empty(int pipe_end) {
  int unread = 0;
  return pipe_end < 0 || (ioctl(pipe_end, FIONREAD, &unread) == 0 && unread == 0);
}

/* ---- The solution's side ---- */

/* Returns whether there were any. */
static bool read_notes(void) {
  char note;
  bool any = false;
  for (ssize_t got; (got = recv(PEER, &note, 1, MSG_DONTWAIT)) >= 0; any = true) {
    errno = EPIPE;
    if (got == 0) fail("listening to the interactor's supervisor");
    standing = (enum note)note;
  }
  return any;
}

/* In this order: a query that has left our pipe was announced by a note before it did. */
static bool is_deadlocked(enum activity activity) {
  return activity == READING && standing == STUCK && is_empty(own_streams[1]) && !read_notes();
}

/* ---- The interactor's side ---- */

static void announce(enum note note) {
  char byte = (char)note;
  if (standing == STOP) return;
  if (note != standing && queries.from >= 0) write_all(PEER, &byte, 1);
  standing = note;
}

/* Returns the ends for the speaker and the listener. */
static void open_relay(struct relay *relay, uint32_t kind, int *speaker, int *listener) {
  int in[2], out[2];
  open_pipe(in);
  open_pipe(out);
  fcntl(out[READ_END], F_SETFL, 0);
  fcntl(out[WRITE_END], F_SETFL, O_NONBLOCK);
#ifdef F_SETPIPE_SZ
  fcntl(out[WRITE_END], F_SETPIPE_SZ, PIPE_BYTES); /* As on judges: programs that write far ahead rely on it. */
#endif
  relay->kind = kind;
  relay->from = in[READ_END];
  relay->to = out[WRITE_END];
  relay->start = relay->end = 0;
  *speaker = in[WRITE_END];
  *listener = out[READ_END];
}

static void make_pipes(const struct request *request) {
  int theirs[2];
  char note = PIPES;
  open_relay(&queries, SOLUTION_SAID, &theirs[1], &own_streams[0]);
  open_relay(&answers, INTERACTOR_SAID, &own_streams[1], &theirs[0]);
  queries.allowed_bytes = request->solution_output_bytes;
  answers.allowed_bytes = INT64_MAX;
  if (!send_descriptors(PEER, &note, 1, theirs, 2)) fail("reaching the solution's supervisor");
  close(theirs[0]);
  close(theirs[1]);
  gave_end_of_input = false;
  stuck_since = held_since = now_ms();
}

static bool is_drained(const struct relay *relay) { return relay->from < 0 && relay->start == relay->end; }

static struct pollfd next_event(const struct relay *relay) {
  return relay->start < relay->end ? (struct pollfd){relay->to, POLLOUT, 0} : (struct pollfd){relay->from, POLLIN, 0};
}

/* What is said to a program that has gone is dropped, so that neither side dies of SIGPIPE. */
static void pump(struct relay *relay) {
  traffic = true;
  if (standing == STALLED || standing == STUCK) announce(BUSY);
  if (relay->start == relay->end) {
    ssize_t got = read(relay->from, relay->bytes, sizeof relay->bytes);
    if (got == 0) close_end(&relay->from);
    if (got <= 0) return;
    relay->allowed_bytes -= got;
    if (relay->allowed_bytes < 0) {
      announce(STOP);
      return;
    }
    relay->start = 0;
    relay->end = (size_t)got;
    record_message(relay->kind, relay->bytes, relay->end);
  }
  ssize_t written = write(relay->to, relay->bytes + relay->start, relay->end - relay->start);
  if (written >= 0) relay->start += (size_t)written;
  else if (errno != EAGAIN && errno != EINTR) relay->start = relay->end;
}

static void pump_both(const struct pollfd events[INTERACTION_EVENTS]) {
  if (events[0].revents) pump(&queries);
  if (events[1].revents) pump(&answers);
  if (is_drained(&answers)) close_end(&answers.to);
}

static bool holds_end_of_input(void) { return is_drained(&queries) && queries.to >= 0; }

/* An interactor that polls in a loop never waits, so the end is not held back for long. */
static void offer_end_of_input(pid_t program, uint32_t cpu_ms) {
  double held_ms = now_ms() - held_since;
  if (activity_of(program) < MAYBE_READING && held_ms < MAX_HOLD_MS && held_ms < cpu_ms / 2) return;
  close_end(&queries.to);
  gave_end_of_input = true;
}

static void announce_activity(enum activity activity) {
  bool stalled = activity >= MAYBE_READING && !traffic;
  bool stuck = stalled && activity == READING && answers.start == answers.end && is_empty(answers.from);
  if (!stuck) stuck_since = now_ms();
  traffic = false;
  announce(now_ms() - stuck_since >= STUCK_MS ? STUCK : stalled ? STALLED : BUSY);
}

/* Delivers the interactor's last words, and records the solution's. */
static void outlast_solution(void) {
  while (queries.from >= 0 || answers.from >= 0) {
    struct pollfd events[] = {next_event(&queries), next_event(&answers), {CONTROL, POLLIN, 0}};
    if (poll(events, 3, -1) < 0) continue;
    if (events[2].revents) read_control();
    pump_both(events);
  }
}

/* ---- Both sides. For a program that runs alone, these do nothing. ---- */

void begin_interaction(struct launch *launch) {
  if (role == ALONE) return;
  standing = BUSY;
  if (role == INTERACTOR) make_pipes(launch->request);
  else while (!receive_descriptors(PEER, own_streams, 2)) continue; /* Skips notes on the run before. */
  launch->streams[0] = own_streams[0];
  launch->streams[1] = own_streams[1];
}

/* Names what to poll for. Returns whether `step_interaction` is due soon even if nothing happens. */
bool await_interaction(struct pollfd events[INTERACTION_EVENTS]) {
  events[0] = events[1] = (struct pollfd){-1, 0, 0};
  if (role == SOLUTION) events[0] = (struct pollfd){PEER, POLLIN, 0};
  if (role != INTERACTOR) return false;
  close_end(&own_streams[1]); /* The interactor has started, and may end the solution's input by closing its own. */
  events[0] = next_event(&queries);
  events[1] = next_event(&answers);
  return holds_end_of_input();
}

enum ending step_interaction(const struct pollfd events[INTERACTION_EVENTS], pid_t program, uint32_t cpu_ms) {
  if (role == SOLUTION) {
    if (events[0].revents) read_notes();
    return standing == STOP ? REJECTED : BY_ITSELF;
  }
  if (role == INTERACTOR) {
    bool held = holds_end_of_input();
    pump_both(events);
    if (!held && holds_end_of_input()) held_since = now_ms();
    if (holds_end_of_input()) offer_end_of_input(program, cpu_ms);
  }
  return BY_ITSELF;
}

/* At every tick. */
enum ending sample_interaction(enum activity activity) {
  if (role == INTERACTOR) announce_activity(activity);
  return role == SOLUTION && is_deadlocked(activity) ? DEADLOCK : BY_ITSELF;
}

/* Whether the time that passes is the other side's. While both wait, it is the solution's. */
bool waits_for_peer(enum activity activity) {
  if (activity < MAYBE_READING) return false;
  return role == INTERACTOR ? !gave_end_of_input : role == SOLUTION && standing == BUSY;
}

bool waits_in_vain(enum activity activity) {
  return role == SOLUTION && activity >= MAYBE_READING && (standing == STALLED || standing == STUCK);
}

/* After the program has gone. Only now does the interactor's side see that the solution has ended. */
void end_interaction(const struct request *request, struct reply *reply) {
  if (role == ALONE) return;
  close_end(&own_streams[0]);
  close_end(&own_streams[1]);
  if (role == SOLUTION) return;
  bool accepts = reply->ending == BY_ITSELF && reply->signal == 0 && reply->exit_code == request->accept_code;
  announce(accepts || gave_end_of_input ? GONE : STOP);
  outlast_solution();
  close_end(&queries.to);
  close_end(&answers.to);
  reply->saw_end_of_input = gave_end_of_input;
  reply->was_flooded = queries.allowed_bytes < 0;
}
