/* What the supervisor needs from Linux: cheap starts, files in memory, and a view of a run's processes. */
#include "supervisor.h"

#include <dirent.h>
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { MAX_LISTED = 4096 };

static struct {
  pid_t members[MAX_LISTED];
  size_t count;
} family;

static int (*process_body)(void *);

void prepare_system(void) {
  if (prctl(PR_SET_CHILD_SUBREAPER, 1) != 0) fail("adopting orphans");
  cap_limit(RLIMIT_CORE, 1); /* Unlike 0, this also stops dumps that are piped to a crash reporter. */
}

static int tie_to_supervisor(void *argument) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  return process_body(argument);
}

/* As vfork, but on a stack of its own, so that the child may call functions. */
pid_t start_process(int (*body)(void *), void *argument) {
  static _Alignas(16) char stack[1 << 16];
  process_body = body;
  return clone(tie_to_supervisor, stack + sizeof stack, CLONE_VM | CLONE_VFORK | SIGCHLD, argument);
}

int unnamed_file(void) {
  int file = (int)syscall(SYS_memfd_create, "stream", MFD_CLOEXEC | MFD_ALLOW_SEALING, memfd_password);
  if (file < 0) fail("making a file in memory");
  return file;
}

void seal(int file) {
  fcntl(file, F_ADD_SEALS, F_SEAL_WRITE | F_SEAL_GROW | F_SEAL_SHRINK);
  lseek(file, 0, SEEK_SET);
}

/* The text of /proc/PID/NAME until the next call; empty if the process has gone. */
static char *read_proc(pid_t pid, const char *name) {
  static char text[1 << 14];
  char path[96];
  snprintf(path, sizeof path, "/proc/%d/%s", pid, name);
  int file = open(path, O_RDONLY | O_CLOEXEC);
  ssize_t length = file < 0 ? 0 : read(file, text, sizeof text - 1);
  if (file >= 0) close(file);
  text[length > 0 ? length : 0] = '\0';
  return text;
}

static void add_children(pid_t parent) {
  char path[64];
  snprintf(path, sizeof path, "/proc/%d/task", parent);
  DIR *threads = opendir(path);
  if (threads == NULL) return;
  for (struct dirent *thread; (thread = readdir(threads)) != NULL;) {
    if (thread->d_name[0] == '.') continue;
    snprintf(path, sizeof path, "task/%d/children", atoi(thread->d_name));
    /* Every whole id has a blank after it; one without was cut short, and would name a stranger. */
    char *rest = read_proc(parent, path);
    for (long child; (child = strtol(rest, &rest, 10)) > 1 && *rest == ' ' && family.count < MAX_LISTED;) {
      family.members[family.count++] = (pid_t)child;
    }
  }
  closedir(threads);
}

/* Once its first thread has exited, a process shows its size only through the others. */
static unsigned long long pages_seen_by_threads(pid_t pid) {
  char path[64];
  unsigned long long pages = 0;
  snprintf(path, sizeof path, "/proc/%d/task", pid);
  DIR *threads = opendir(path);
  if (threads == NULL) return 0;
  for (struct dirent *thread; pages == 0 && (thread = readdir(threads)) != NULL;) {
    snprintf(path, sizeof path, "task/%d/statm", atoi(thread->d_name));
    if (sscanf(read_proc(pid, path), "%*s %llu", &pages) != 1) pages = 0;
  }
  closedir(threads);
  return pages;
}

/* Adds one process to `usage`, and returns its resident size. */
static uint64_t add_process(struct usage *usage, pid_t pid) {
  const char *fields = strrchr(read_proc(pid, "stat"), ')');
  unsigned long long user, system, children_user, children_system, pages;
  unsigned threads;
  const char *layout = ") %*s %*s %*s %*s %*s %*s %*s %*s %*s %*s %*s %llu %llu %llu %llu %*s %*s %u %*s %*s %*s %llu";
  if (fields == NULL) return 0;
  if (sscanf(fields, layout, &user, &system, &children_user, &children_system, &threads, &pages) != 6) return 0;
  usage->cpu_ms += (double)(user + system + children_user + children_system) * 1e3 / (double)sysconf(_SC_CLK_TCK);
  usage->tasks += threads;
  if (pages == 0 && threads > 1) pages = pages_seen_by_threads(pid);
  return pages * (uint64_t)sysconf(_SC_PAGESIZE) / 1024;
}

/* Resident size with each shared page divided among its users. Slow to read. */
static uint64_t proportional_kb(pid_t pid) {
  const char *line = strstr(read_proc(pid, "smaps_rollup"), "\nPss:");
  struct usage unused = {0};
  return line != NULL ? strtoull(line + strlen("\nPss:"), NULL, 10) : add_process(&unused, pid);
}

struct usage usage_of(pid_t process) {
  struct usage usage = {0};
  usage.memory_kb = add_process(&usage, process);
  return usage;
}

/* A descriptor that turns readable when the process ends. -1 unless the kernel has those, and lists children. */
int watch_exit(pid_t process) {
  enum { PIDFD_OPEN = 434 };
  static bool lists_children;
  lists_children = lists_children || access("/proc/thread-self/children", R_OK) == 0;
  return lists_children ? (int)syscall(PIDFD_OPEN, process, 0) : -1;
}

/* The server of warm runs belongs to no run, but its fork does. */
static void list_own_children(void) {
  family.count = 0;
  add_children(getpid());
  for (size_t i = 0; i < family.count; i++) {
    if (family.members[i] == server) family.members[i] = family.members[--family.count];
  }
  if (server > 0) add_children(server);
}

/* Parents come before their children, so one that is reaped while we measure is never counted twice. */
static void list_family(pid_t program) {
  list_own_children();
  if (family.count == 0) family.members[family.count++] = program; /* This kernel does not list children. */
  for (size_t i = 0; i < family.count; i++) add_children(family.members[i]);
}

struct usage measure(pid_t program, uint64_t memory_limit_kb) {
  struct usage usage = {0};
  list_family(program);
  for (size_t i = 0; i < family.count; i++) usage.memory_kb += add_process(&usage, family.members[i]);
  /* After a fork, the plain sum counts the same pages once for each process. */
  if (usage.memory_kb > memory_limit_kb && family.count > 1) {
    usage.memory_kb = 0;
    for (size_t i = 0; i < family.count; i++) usage.memory_kb += proportional_kb(family.members[i]);
  }
  return usage;
}

/* What a thread is doing. Only another thread or process can wake one that is JOINING. */
enum { ON_CORE = 1, ON_INPUT = 2, ON_DESCRIPTOR = 4, ON_TIMER = 8, JOINING = 16 };

/* From /proc/PID/syscall: the number of the call, then its arguments. */
static int blocked_on(const char *text) {
  long call;
  unsigned long long first, fourth;
  if (strncmp(text, "running", 7) == 0) return ON_CORE;
  if (strncmp(text, "-1 ", 3) == 0) return ON_TIMER; /* In no call: it is stopped, or waits for a page. */
  if (sscanf(text, "%ld %llx %*s %*s %llx", &call, &first, &fourth) != 3) return ON_DESCRIPTOR;
  if (call == SYS_read || call == SYS_readv) return (int)first == STDIN_FILENO ? ON_INPUT : ON_DESCRIPTOR;
  if (call == SYS_futex) return fourth == 0 ? JOINING : ON_TIMER;
  if (call == SYS_wait4 || call == SYS_waitid) return JOINING;
  if (call == SYS_nanosleep || call == SYS_clock_nanosleep || call == SYS_rt_sigsuspend) return ON_TIMER;
  if (call == SYS_pselect6 && first == 0) return ON_TIMER;
#ifdef SYS_pause
  if (call == SYS_pause || (call == SYS_select && first == 0)) return ON_TIMER;
#endif
  return ON_DESCRIPTOR;
}

static int thread_state(pid_t pid, int thread) {
  char path[64];
  snprintf(path, sizeof path, "task/%d/syscall", thread);
  /* With no peer, it does not matter what it waits for. Read first, as it is blank once the thread has ended. */
  int wait = role == ALONE ? ON_TIMER : blocked_on(read_proc(pid, path));
  snprintf(path, sizeof path, "task/%d/stat", thread);
  const char *fields = strrchr(read_proc(pid, path), ')');
  if (fields == NULL || fields[2] == 'Z' || fields[2] == 'X') return 0;
  return fields[2] == 'R' || fields[2] == 'D' ? ON_CORE : wait;
}

static int thread_states(pid_t pid) {
  char path[64];
  int states = 0;
  snprintf(path, sizeof path, "/proc/%d/task", pid);
  DIR *threads = opendir(path);
  if (threads == NULL) return 0;
  for (struct dirent *thread; !(states & ON_CORE) && (thread = readdir(threads)) != NULL;) {
    if (thread->d_name[0] != '.') states |= thread_state(pid, atoi(thread->d_name));
  }
  closedir(threads);
  return states;
}

enum activity activity_of(pid_t program) {
  int states = 0;
  list_family(program);
  for (size_t i = 0; i < family.count && !(states & ON_CORE); i++) states |= thread_states(family.members[i]);
  if (states & ON_CORE) return RUNNING;
  if ((states & ~JOINING) == ON_INPUT) return READING;
  return states & (ON_INPUT | ON_DESCRIPTOR) ? MAYBE_READING : ASLEEP;
}

/* Only our own children, and groups that they lead: until we reap them, their ids cannot be reused. */
bool kill_strays(void) {
  list_own_children();
  for (size_t i = 0; i < family.count; i++) {
    kill(-family.members[i], SIGKILL);
    kill(family.members[i], SIGKILL);
  }
  return family.count > 0;
}
