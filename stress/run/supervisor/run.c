/* One run: start the program, watch it against its limits, and end all that it started. */
#include "supervisor.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { TICK_MS = 10, SWEEP_MS = 10000, EXEC_FAILED = 127 };

/* Waiting for a core is not held against the wall limit, up to this many times that limit. */
enum { MAX_WALL_STRETCH = 20 };

/* The start and the end of standard error are kept: a crash report comes last. */
enum { STDERR_HALF = 1 << 15 };
static char stderr_text[3 * STDERR_HALF];
static size_t stderr_length;

static int child_exits[2], exec_errors[2];
static uint32_t task_limit;
static rlim_t hard_stack_limit;
static pid_t program; /* Not 0 only while unreaped, so the id cannot have gone to another process. */

/* What the ticks of one run have seen. */
struct samples {
  double wall_ms, cpu_ms;
  double running_ms; /* on a core, or waiting for one */
  double idle_ms;    /* blocked, and not for the other side of an interaction */
};

double now_ms(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

/* Sets the soft and the hard limit to `value`, or to the present hard limit where that is lower. */
void cap_limit(int resource, uint64_t value) {
  struct rlimit limit = {value, value};
  if (setrlimit(resource, &limit) == 0 || getrlimit(resource, &limit) != 0) return;
  limit.rlim_cur = limit.rlim_max;
  setrlimit(resource, &limit);
}

void open_pipe(int ends[2]) {
  if (pipe(ends) != 0) fail("making a pipe");
  fcntl(ends[READ_END], F_SETFD, FD_CLOEXEC);
  fcntl(ends[WRITE_END], F_SETFD, FD_CLOEXEC);
  fcntl(ends[READ_END], F_SETFL, O_NONBLOCK);
}

static void note_child_exit(int signal_number) {
  int saved = errno;
  ssize_t ignored = write(child_exits[WRITE_END], &signal_number, 1);
  (void)ignored;
  errno = saved;
}

/* A handler, unlike SIG_IGN, is not passed on to programs. */
static void do_nothing(int signal_number) { (void)signal_number; }

void prepare_runs(uint32_t max_tasks) {
  task_limit = max_tasks;
  struct rlimit stack;
  if (getrlimit(RLIMIT_STACK, &stack) != 0) fail("reading the stack limit");
  hard_stack_limit = stack.rlim_max;
  if (fcntl(CONTROL, F_SETFD, FD_CLOEXEC) != 0) fail("finding the control channel");
  if (role != ALONE && (fcntl(PEER, F_SETFD, FD_CLOEXEC) != 0 || fcntl(PEER, F_SETFL, 0) != 0)) fail("finding the peer");
  open_pipe(child_exits);
  open_pipe(exec_errors);
  fcntl(child_exits[WRITE_END], F_SETFL, O_NONBLOCK);
  struct sigaction action = {.sa_handler = note_child_exit, .sa_flags = SA_RESTART | SA_NOCLDSTOP};
  sigaction(SIGCHLD, &action, NULL);
  action.sa_handler = do_nothing;
  sigaction(SIGPIPE, &action, NULL);
}

/* May share the supervisor's memory until the exec, so it only makes system calls. */
static int become_program(void *argument) {
  const struct launch *launch = argument;
  bool ready = setpgid(0, 0) == 0;
  for (int stream = 0; stream < 4 && launch->streams[stream] >= 0; stream++) {
    ready = ready && dup2(launch->streams[stream], stream) >= 0;
  }
  /* The hard limit stays: solutions often raise their own stack limit, and some crash if refused. */
  struct rlimit stack = {(rlim_t)launch->request->stack_kb * 1024, hard_stack_limit};
  if (stack.rlim_cur > stack.rlim_max) stack.rlim_cur = stack.rlim_max;
  setrlimit(RLIMIT_STACK, &stack);
  cap_limit(RLIMIT_FSIZE, (uint64_t)launch->request->output_bytes + 1);
  if (ready) execve(launch->command[0], launch->command, launch->environment);
  int cause = errno;
  ssize_t ignored = write(exec_errors[WRITE_END], &cause, sizeof cause);
  (void)ignored;
  _exit(EXEC_FAILED);
}

pid_t start_program(struct launch *launch) { return start_process(become_program, launch); }

const char *kept_stderr(void) { return stderr_text; }

static bool collect_stderr(int pipe_end) {
  ssize_t got = read(pipe_end, stderr_text + stderr_length, sizeof stderr_text - stderr_length);
  if (got <= 0) return false;
  stderr_length += (size_t)got;
  if (stderr_length == sizeof stderr_text) {
    memcpy(stderr_text + STDERR_HALF, stderr_text + 2 * STDERR_HALF, STDERR_HALF);
    stderr_length = 2 * STDERR_HALF;
  }
  return true;
}

uint64_t size_of(int file) {
  struct stat status;
  if (fstat(file, &status) != 0) fail("measuring the output");
  return (uint64_t)status.st_size;
}

static void account_for(pid_t pid, struct remains remains, struct reply *reply) {
  if (remains.memory_kb > reply->memory_kb) reply->memory_kb = remains.memory_kb;
  reply->cpu_ms += remains.cpu_ms;
  if (pid != program) return;
  reply->exit_code = WIFEXITED(remains.status) ? (uint32_t)WEXITSTATUS(remains.status) : 0;
  reply->signal = WIFSIGNALED(remains.status) ? (uint32_t)WTERMSIG(remains.status) : 0;
  program = 0;
}

/* Collects a process that has ended, and adds what it used to the reply. Returns as wait4 does. */
static pid_t reap(pid_t which, int options, struct reply *reply) {
  int status;
  struct rusage used;
  pid_t pid = wait4(which, &status, options, &used);
  if (pid <= 0) return pid;
#ifdef __APPLE__
  used.ru_maxrss /= 1024;
#endif
  double cpu_ms = (double)(used.ru_utime.tv_sec + used.ru_stime.tv_sec) * 1e3 +
                  (double)(used.ru_utime.tv_usec + used.ru_stime.tv_usec) / 1e3;
  if (pid == server) server = 0;
  else account_for(pid, (struct remains){status, (uint32_t)used.ru_maxrss, cpu_ms}, reply);
  return pid;
}

/* Reaps adopted orphans on the way, but not the program, whose id still has to name its group. */
static bool has_ended(struct reply *reply) {
  char notes[256];
  if (read(child_exits[READ_END], notes, sizeof notes) <= 0) return false;
  for (;;) {
    siginfo_t ended;
    ended.si_pid = 0;
    if (waitid(P_ALL, 0, &ended, WEXITED | WNOHANG | WNOWAIT) != 0 || ended.si_pid == 0) return false;
    if (ended.si_pid == program) return true;
    reap(ended.si_pid, 0, reply);
  }
}

/* Those that left the group become our children as their parents die, one generation after another. */
static void end_everything(struct reply *reply) {
  struct remains remains;
  kill(-program, SIGKILL);
  kill(program, SIGKILL);
  if (reap_through_server(&remains)) account_for(program, remains, reply);
  else reap(program, 0, reply);
  program = 0;
  double deadline = now_ms() + SWEEP_MS;
  for (pid_t pid; (pid = reap(-1, WNOHANG, reply)) >= 0;) {
    errno = ETIMEDOUT;
    if (now_ms() > deadline) fail("ending the program's children");
    if (pid > 0) continue;
    if (!kill_strays() && server != 0) return;
    usleep(200);
  }
}

void abandon_run(void) {
  struct reply unused = {0};
  if (program > 0) end_everything(&unused);
}

/* Whichever thread or child it is that waits for a core, the wait is the machine's and not the program's. */
static double charged_ms(const struct samples *samples) {
  return samples->idle_ms + (samples->cpu_ms < samples->running_ms ? samples->cpu_ms : samples->running_ms);
}

static enum ending check_clock(const struct request *limits, double wall_ms, struct samples *samples) {
  enum activity activity = activity_of(program);
  if (activity == RUNNING) samples->running_ms += wall_ms - samples->wall_ms;
  else if (!waits_for_peer(activity)) samples->idle_ms += wall_ms - samples->wall_ms;
  samples->wall_ms = wall_ms;
  if (samples->running_ms > (double)limits->wall_ms * MAX_WALL_STRETCH) return OVER_WALL;
  if (charged_ms(samples) <= limits->wall_ms) return sample_interaction(activity);
  return waits_in_vain(activity) ? DEADLOCK : OVER_WALL;
}

static enum ending check_limits(const struct request *limits, int output, struct reply *reply, struct samples *samples) {
  struct usage usage = measure(program, limits->memory_kb);
  samples->cpu_ms = reply->cpu_ms + usage.cpu_ms;
  if (usage.memory_kb > limits->memory_kb) {
    reply->memory_kb = (uint32_t)usage.memory_kb;
    return OVER_MEMORY;
  }
  if (size_of(output) > limits->output_bytes) return OVER_OUTPUT;
  if (usage.tasks > task_limit) return OVER_TASKS;
  if (samples->cpu_ms > limits->cpu_ms) return OVER_CPU;
  return check_clock(limits, reply->wall_ms, samples);
}

/* Returns when the program has ended or has to be stopped. Most runs are over before the first tick. */
static void watch(const struct request *limits, int output, int errors, double started, struct reply *reply,
                  struct samples *samples) {
  enum { EXITS, ERRORS, CANCELS, ROOM, FORK_EXIT, INTERACTION, EVENTS = INTERACTION + INTERACTION_EVENTS };
  for (double tick = TICK_MS; reply->ending == BY_ITSELF;) {
    bool overdue = tick > TICK_MS && holding_replies();
    struct pollfd events[EVENTS] = {{child_exits[READ_END], POLLIN, 0},
                                    {errors, POLLIN, 0},
                                    {CONTROL, POLLIN, 0},
                                    {overdue ? REPLIES : -1, POLLOUT, 0},
                                    {exit_of_fork(), POLLIN, 0}};
    bool soon = await_interaction(events + INTERACTION);
    int ready = poll(events, EVENTS, soon ? 1 : (int)(tick - reply->wall_ms) + 1);
    if (ready < 0 && errno != EINTR) fail("waiting for the program");
    reply->wall_ms = now_ms() - started;
    if (events[CANCELS].revents) read_control();
    if (events[FORK_EXIT].revents) return;
    if ((ready < 0 || events[EXITS].revents) && has_ended(reply)) return;
    if (events[ERRORS].revents) collect_stderr(errors);
    if (events[ROOM].revents) flush_replies();
    reply->ending = is_cancelled() ? DECLINED : step_interaction(events + INTERACTION, program, limits->cpu_ms);
    if (reply->wall_ms < tick || reply->ending != BY_ITSELF) continue;
    tick = reply->wall_ms + TICK_MS;
    reply->ending = check_limits(limits, output, reply, samples);
  }
}

/* `output` is the file that standard output goes to, unless this is an interaction. */
struct reply run(struct launch *launch, int output) {
  const struct request *request = launch->request;
  int errors[2];
  open_pipe(errors);
  stderr_length = 0;
  launch->streams[2] = errors[WRITE_END];
  begin_interaction(launch);
  struct reply reply = {.ending = BY_ITSELF};
  struct samples samples = {0};
  bool warm = prepare_server(launch);
  double started = now_ms();
  pid_t forked = warm ? fork_from_server(launch, &reply) : -1;
  program = forked > 0 ? forked : start_program(launch);
  if (program < 0) fail("starting a process");
  watch(request, output, errors[READ_END], started, &reply, &samples);
  end_everything(&reply);
  end_interaction(request, &reply);
  while (collect_stderr(errors[READ_END])) continue;
  close(errors[READ_END]);
  close(errors[WRITE_END]);

  /* The kernel forgets the time of children whose parent ignores SIGCHLD. */
  if (samples.cpu_ms > reply.cpu_ms) reply.cpu_ms = samples.cpu_ms;
  reply.charged_ms = charged_ms(&samples);
  uint64_t printed = size_of(output);
  if (printed > request->output_bytes) {
    reply.ending = OVER_OUTPUT;
    printed = request->output_bytes < STDERR_HALF ? request->output_bytes : STDERR_HALF;
  }
  reply.stdout_bytes = (uint32_t)printed;
  reply.stderr_bytes = (uint32_t)stderr_length;
  int cause;
  if (reply.exit_code == EXEC_FAILED && read(exec_errors[READ_END], &cause, sizeof cause) > 0) {
    reply.ending = NOT_STARTED;
    reply.exit_code = (uint32_t)cause;
  }
  return reply;
}
