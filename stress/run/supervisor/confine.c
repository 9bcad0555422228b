/*
 * The part of the sandbox that bubblewrap leaves to us. It is set up once, and every program inherits it.
 * The supervisor is process 1 of its namespace, so programs already cannot stop or kill it.
 */
#include "supervisor.h"

#include <errno.h>
#include <grp.h>
#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sched.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/random.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/utsname.h>
#include <unistd.h>

/* Files in memory would escape the memory limit, so only a caller that knows this number may make one. */
uint64_t memfd_password;

#if defined(__x86_64__)
#define NATIVE_ARCH AUDIT_ARCH_X86_64
#elif defined(__aarch64__)
#define NATIVE_ARCH AUDIT_ARCH_AARCH64
#endif

#ifdef NATIVE_ARCH
#define LOAD(field) BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, field))
#define IF(test, value, skip_if_so, skip_if_not) BPF_JUMP(BPF_JMP | (test) | BPF_K, value, skip_if_so, skip_if_not)
#define RETURN(action) BPF_STMT(BPF_RET | BPF_K, action)
#define ALLOW RETURN(SECCOMP_RET_ALLOW)
#define REFUSE(code) RETURN(SECCOMP_RET_ERRNO | (code))
#define DENY(call) IF(BPF_JEQ, call, 0, 1), REFUSE(ENOSYS)
#define ONLY_IF(call, index, value) \
  IF(BPF_JEQ, call, 0, 4), LOAD(args[index]), IF(BPF_JEQ, value, 0, 1), ALLOW, REFUSE(EPERM)

/* Newer than some headers, and the same on both architectures. */
enum { IO_URING_SETUP = 425, CLONE3 = 435, MEMFD_SECRET = 447, SETXATTRAT = 463, FIRST_X32_CALL = 0x40000000 };

static void filter_calls(void) {
  if (getrandom(&memfd_password, sizeof memfd_password, 0) < 0) fail("drawing a password");
  struct sock_filter rules[] = {
      LOAD(arch), IF(BPF_JEQ, NATIVE_ARCH, 1, 0), RETURN(SECCOMP_RET_TRAP),
      LOAD(nr), IF(BPF_JGE, FIRST_X32_CALL, 0, 1), REFUSE(ENOSYS),
      /* What would outlive the run, or hold memory out of sight. */
      DENY(SYS_shmget), DENY(SYS_semget), DENY(SYS_msgget), DENY(SYS_mq_open),
      DENY(SYS_add_key), DENY(SYS_request_key), DENY(SYS_keyctl),
      DENY(SYS_setxattr), DENY(SYS_lsetxattr), DENY(SYS_fsetxattr), DENY(SETXATTRAT),
      DENY(MEMFD_SECRET), ONLY_IF(SYS_memfd_create, 2, (uint32_t)memfd_password),
      /* What could starve the supervisor. Process 0 means the caller itself. */
      DENY(SYS_setpriority), DENY(SYS_ioprio_set), ONLY_IF(SYS_prlimit64, 0, 0),
      ONLY_IF(SYS_sched_setscheduler, 0, 0), ONLY_IF(SYS_sched_setattr, 0, 0),
      IF(BPF_JEQ, SYS_sched_setaffinity, 0, 4), LOAD(args[0]), IF(BPF_JEQ, 1, 1, 0), ALLOW, REFUSE(EPERM),
      /* Parts of the kernel that no solution needs. Without clone3, libraries use clone, whose flags we can see. */
      DENY(SYS_ptrace), DENY(SYS_bpf), DENY(SYS_perf_event_open), DENY(SYS_userfaultfd), DENY(SYS_syslog),
      DENY(IO_URING_SETUP), DENY(SYS_unshare), DENY(CLONE3),
      IF(BPF_JEQ, SYS_clone, 0, 3), LOAD(args[0]), IF(BPF_JSET, CLONE_NEWUSER, 0, 1), REFUSE(EPERM),
      ALLOW};
  struct sock_fprog filter = {sizeof rules / sizeof *rules, rules};
  /* Without this flag, older kernels slow a filtered program down, which would bend its time. */
  if (syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, SECCOMP_FILTER_FLAG_SPEC_ALLOW, &filter) != 0) {
    fail("filtering system calls");
  }
}
#else
static void filter_calls(void) {}
#endif

/* Before Linux 5.14, RLIMIT_NPROC also counts the user's processes outside the sandbox. */
static bool counts_tasks_by_namespace(void) {
  struct utsname system;
  int major, minor;
  if (uname(&system) != 0 || sscanf(system.release, "%d.%d", &major, &minor) != 2) return false;
  return major > 5 || (major == 5 && minor >= 14);
}

void confine(uid_t user, uint32_t max_tasks) {
  if (user != getuid() && (setgroups(0, NULL) != 0 || setgid(user) != 0 || setuid(user) != 0)) {
    fail("giving up root");
  }
  /* Closes our memory and our descriptors to programs, though they run as the same user. */
  if (prctl(PR_SET_DUMPABLE, 0) != 0) fail("hiding the supervisor");
  if (counts_tasks_by_namespace()) cap_limit(RLIMIT_NPROC, (uint64_t)max_tasks + 1);
  filter_calls();
}
