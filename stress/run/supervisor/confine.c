/*
 * The part of the sandbox that bubblewrap leaves to us. It is set up once, and every program inherits it.
 * The supervisor is process 1 of its namespace, so programs already cannot stop or kill it.
 */
#include "supervisor.h"

#include <errno.h>
#include <grp.h>
#include <sched.h>
#include <stdio.h>
#include <sys/mount.h>
#include <sys/prctl.h>
#include <sys/random.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/utsname.h>
#include <unistd.h>

/* Files in memory would escape the memory limit, so only a caller that knows this number may make one. */
uint64_t memfd_password;

/* The kernel's interface is written out here, because musl systems often lack the kernel's headers. */
#if defined(__x86_64__)
#define NATIVE_ARCH 0xc000003e
#elif defined(__aarch64__)
#define NATIVE_ARCH 0xc00000b7
#endif

#ifdef NATIVE_ARCH
struct call {
  uint32_t nr, arch;
  uint64_t instruction, args[6];
};
struct rule {
  uint16_t code;
  uint8_t skip_if_so, skip_if_not;
  uint32_t value;
};
struct filter {
  unsigned short length;
  struct rule *rules;
};
enum { LOAD_WORD = 0x20, IS = 0x15, IS_AT_LEAST = 0x35, HAS_BITS = 0x45, RETURN_VALUE = 0x06 };
enum { SET_MODE_FILTER = 1, FLAG_SPEC_ALLOW = 4 };

#define LOAD(field) {LOAD_WORD, 0, 0, offsetof(struct call, field)}
#define IF(test, value, skip_if_so, skip_if_not) {test, skip_if_so, skip_if_not, value}
#define ALLOW {RETURN_VALUE, 0, 0, 0x7fff0000}
#define TRAP {RETURN_VALUE, 0, 0, 0x00030000}
#define REFUSE(code) {RETURN_VALUE, 0, 0, 0x00050000 | (code)}
#define DENY(call) IF(IS, call, 0, 1), REFUSE(ENOSYS)
#define ONLY_IF(call, index, value) \
  IF(IS, call, 0, 4), LOAD(args[index]), IF(IS, value, 0, 1), ALLOW, REFUSE(EPERM)
#define SPARING_US(call) IF(IS, call, 0, 4), LOAD(args[0]), IF(IS, 1, 1, 0), ALLOW, REFUSE(EPERM)

/* Newer than some headers, and the same on both architectures. */
enum { IO_URING_SETUP = 425, CLONE3 = 435, MEMFD_SECRET = 447, SETXATTRAT = 463, FIRST_X32_CALL = 0x40000000 };

static void filter_calls(void) {
  if (getrandom(&memfd_password, sizeof memfd_password, 0) < 0) fail("drawing a password");
  struct rule rules[] = {
      LOAD(arch), IF(IS, NATIVE_ARCH, 1, 0), TRAP,
      LOAD(nr), IF(IS_AT_LEAST, FIRST_X32_CALL, 0, 1), REFUSE(ENOSYS),
      /* What would outlive the run, or hold memory out of sight. */
      DENY(SYS_shmget), DENY(SYS_semget), DENY(SYS_msgget), DENY(SYS_mq_open),
      DENY(SYS_add_key), DENY(SYS_request_key), DENY(SYS_keyctl),
      DENY(SYS_setxattr), DENY(SYS_lsetxattr), DENY(SYS_fsetxattr), DENY(SETXATTRAT),
      DENY(MEMFD_SECRET), ONLY_IF(SYS_memfd_create, 2, (uint32_t)memfd_password),
      /* What could starve the supervisor, which is process 1. */
      DENY(SYS_ioprio_set), SPARING_US(SYS_prlimit64), SPARING_US(SYS_sched_setaffinity),
      SPARING_US(SYS_sched_setscheduler), SPARING_US(SYS_sched_setattr),
      IF(IS, SYS_setpriority, 0, 6), LOAD(args[0]), IF(IS, PRIO_PROCESS, 0, 3),
      LOAD(args[1]), IF(IS, 1, 1, 0), ALLOW, REFUSE(EPERM),
      /* Parts of the kernel that no solution needs. Without clone3, libraries use clone, whose flags we can see. */
      DENY(SYS_ptrace), DENY(SYS_bpf), DENY(SYS_perf_event_open), DENY(SYS_userfaultfd), DENY(SYS_syslog),
      DENY(IO_URING_SETUP), DENY(SYS_unshare), DENY(CLONE3),
      IF(IS, SYS_clone, 0, 3), LOAD(args[0]), IF(HAS_BITS, CLONE_NEWUSER, 0, 1), REFUSE(EPERM),
      ALLOW};
  struct filter filter = {sizeof rules / sizeof *rules, rules};
  /* Without this flag, older kernels slow a filtered program down, which would bend its time. */
  if (syscall(SYS_seccomp, SET_MODE_FILTER, FLAG_SPEC_ALLOW, &filter) != 0) {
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

/* Needs CAP_SYS_ADMIN, which `confine` gives up. */
void mount_scratch(const char *path, const char *megabytes) {
  char options[64];
  snprintf(options, sizeof options, "size=%sm,mode=0777", megabytes);
  if (mount("tmpfs", path, "tmpfs", MS_NOSUID | MS_NODEV, options) != 0) fail("mounting the scratch folder");
}

/* Bubblewrap has set no_new_privs, so no program gets them back. */
static void drop_capabilities(void) {
  enum { VERSION_3 = 0x20080522 };
  uint32_t header[2] = {VERSION_3, 0}, none[6] = {0};
  if (syscall(SYS_capset, header, none) != 0) fail("giving up capabilities");
}

void confine(uid_t user, uint32_t max_tasks) {
  if (user != getuid() && (setgroups(0, NULL) != 0 || setgid(user) != 0 || setuid(user) != 0)) {
    fail("giving up root");
  }
  drop_capabilities();
  /* Closes our memory and our descriptors to programs, though they run as the same user. */
  if (prctl(PR_SET_DUMPABLE, 0) != 0) fail("hiding the supervisor");
  if (counts_tasks_by_namespace()) cap_limit(RLIMIT_NPROC, (uint64_t)max_tasks + 1);
  filter_calls();
}
