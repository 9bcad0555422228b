/* What the supervisor needs from macOS. Orphans cannot be adopted here, so a run is its process group. */
#include "supervisor.h"

#include <fcntl.h>
#include <libproc.h>
#include <mach/mach_time.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

void prepare_system(void) { cap_limit(RLIMIT_CORE, 0); }

pid_t start_process(int (*body)(void *), void *argument) {
  pid_t pid = fork();
  if (pid == 0) _exit(body(argument));
  return pid;
}

int unnamed_file(void) {
  char path[1024];
  const char *folder = getenv("TMPDIR");
  snprintf(path, sizeof path, "%s/stream-XXXXXX", folder != NULL ? folder : "/tmp");
  int file = mkstemp(path);
  if (file < 0 || unlink(path) != 0) fail("making a temporary file");
  fcntl(file, F_SETFD, FD_CLOEXEC);
  return file;
}

/* The file stays writable, but no later run gets to see it. */
void seal(int file) { lseek(file, 0, SEEK_SET); }

/* Memory is that of the largest process: a sum would count shared pages twice. */
struct usage measure(pid_t program, uint64_t memory_limit_kb) {
  (void)memory_limit_kb;
  static pid_t members[4096];
  struct usage usage = {0};
  mach_timebase_info_data_t tick;
  mach_timebase_info(&tick);
  int count = proc_listpids(PROC_PGRP_ONLY, (uint32_t)program, members, sizeof members) / (int)sizeof(pid_t);
  for (int i = 0; i < count; i++) {
    struct proc_taskinfo task;
    if (proc_pidinfo(members[i], PROC_PIDTASKINFO, 0, &task, sizeof task) != (int)sizeof task) continue;
    usage.cpu_ms += (double)(task.pti_total_user + task.pti_total_system) * tick.numer / tick.denom / 1e6;
    usage.tasks += (uint32_t)task.pti_threadnum;
    if (task.pti_resident_size / 1024 > usage.memory_kb) usage.memory_kb = task.pti_resident_size / 1024;
  }
  return usage;
}

/* What a blocked thread is waiting for cannot be seen here. */
enum activity activity_of(pid_t program) {
  static pid_t members[4096];
  int count = proc_listpids(PROC_PGRP_ONLY, (uint32_t)program, members, sizeof members) / (int)sizeof(pid_t);
  for (int i = 0; i < count; i++) {
    struct proc_taskinfo task;
    if (proc_pidinfo(members[i], PROC_PIDTASKINFO, 0, &task, sizeof task) != (int)sizeof task) continue;
    if (task.pti_numrunning > 0) return RUNNING;
  }
  return MAYBE_READING;
}

struct usage usage_of(pid_t process) { return measure(process, 0); }

int watch_exit(pid_t process) {
  (void)process;
  return -1;
}

bool kill_strays(void) { return false; }
