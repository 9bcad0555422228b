/*
 * Linked into a generator, or loaded before it, so that STORM_SEED decides all that it may seed itself from:
 * clocks, its process id and the system's entropy. Without that variable, nothing changes.
 *
 * For its first quarter of a second, a clock moves a microsecond with each reading, so a run can be repeated.
 * After that it catches up with real time, so a loop that waits for it ends.
 */
#define _GNU_SOURCE
#include <stdint.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#define MICROSECOND 1000LL
#define SECOND 1000000000LL
#define REPEATABLE_FOR (SECOND / 4)

/* Weak, because a program may have a global of the same name. The label avoids the headers' own prototypes. */
#define REPLACES(name) __asm__(name) __attribute__((weak))

extern char **environ;

static uint64_t seed, entropy;
static int64_t readings, first_reading, first_pid;

static int is_seeded(void) {
  static int has_looked;
  /* A sanitizer reads the clock before there is an environment. */
  if (!has_looked && environ) {
    const char *given = getenv("STORM_SEED");
    /* Neighbouring seeds give alike first values in simple engines. An odd factor keeps them distinct. */
    entropy = seed = given ? strtoull(given, NULL, 10) * 2654435761u % (1u << 31) : 0;
    first_pid = syscall(SYS_getpid);
    has_looked = 1;
  }
  return seed != 0;
}

/* SplitMix64. */
static uint64_t next_entropy(void) {
  uint64_t bits = __atomic_add_fetch(&entropy, 0x9e3779b97f4a7c15u, __ATOMIC_RELAXED);
  bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9u;
  bits = (bits ^ bits >> 27) * 0x94d049bb133111ebu;
  return bits ^ bits >> 31;
}

static int64_t real_time(clockid_t clock) {
  struct timespec now = {0, 0};
  syscall(SYS_clock_gettime, clock, &now);
  return now.tv_sec * SECOND + now.tv_nsec;
}

static int64_t elapsed(void) {
  int64_t now = real_time(CLOCK_MONOTONIC);
  if (first_reading == 0) first_reading = now;
  int64_t counted = __atomic_add_fetch(&readings, 1, __ATOMIC_RELAXED) * MICROSECOND, real = now - first_reading;
  return real < REPEATABLE_FOR || real < counted ? counted : real;
}

/* Always in the past, or a wait until a time on this clock would last for years. */
static int64_t origin_of(clockid_t clock) {
  if (clock == CLOCK_REALTIME || clock == CLOCK_REALTIME_COARSE)
    return seed % 1700000000 * SECOND + seed % (SECOND / 2);
  /* Programs compare processor time with a limit, so it has to start near zero. */
  if (clock == CLOCK_PROCESS_CPUTIME_ID || clock == CLOCK_THREAD_CPUTIME_ID) return seed % 20011 * MICROSECOND;
  return seed * 31;
}

static int64_t time_on(clockid_t clock) { return is_seeded() ? origin_of(clock) + elapsed() : real_time(clock); }

int seeded_clock_gettime(clockid_t clock, struct timespec *result) REPLACES("clock_gettime");
int seeded_clock_gettime(clockid_t clock, struct timespec *result) {
  int64_t now = time_on(clock);
  *result = (struct timespec){now / SECOND, now % SECOND};
  return 0;
}

int seeded_gettimeofday(struct timeval *result) REPLACES("gettimeofday");
int seeded_gettimeofday(struct timeval *result) {
  int64_t now = time_on(CLOCK_REALTIME);
  if (result) *result = (struct timeval){now / SECOND, now % SECOND / MICROSECOND};
  return 0;
}

time_t seeded_time(time_t *result) REPLACES("time");
time_t seeded_time(time_t *result) {
  time_t now = time_on(CLOCK_REALTIME) / SECOND;
  if (result) *result = now;
  return now;
}

clock_t seeded_clock(void) REPLACES("clock");
clock_t seeded_clock(void) { return time_on(CLOCK_PROCESS_CPUTIME_ID) / (SECOND / CLOCKS_PER_SEC); }

/* Far above every real id, so that a signal sent to it reaches nobody. A child still differs from its parent. */
pid_t seeded_getpid(void) REPLACES("getpid");
pid_t seeded_getpid(void) {
  pid_t real = syscall(SYS_getpid);
  return is_seeded() ? (pid_t)((1 << 24) + seed % (1 << 30) + real - first_pid) : real;
}

ssize_t seeded_getrandom(unsigned char *bytes, size_t count, unsigned flags) REPLACES("getrandom");
ssize_t seeded_getrandom(unsigned char *bytes, size_t count, unsigned flags) {
  if (!is_seeded()) return syscall(SYS_getrandom, bytes, count, flags);
  for (size_t at = 0; at < count; at++) bytes[at] = next_entropy();
  return count;
}

int seeded_getentropy(unsigned char *bytes, size_t count) REPLACES("getentropy");
int seeded_getentropy(unsigned char *bytes, size_t count) { return seeded_getrandom(bytes, count, 0) < 0 ? -1 : 0; }

/* std::random_device asks the processor. A static C++ library has to be overruled with the linker's --wrap. */
unsigned seeded_device(void) REPLACES(DEVICE_PREFIX "_ZNSt13random_device9_M_getvalEv");
unsigned seeded_device(void) {
  unsigned value = 0;
  seeded_getrandom((unsigned char *)&value, sizeof value, 0);
  return value;
}

unsigned seeded_libcxx_device(void) REPLACES(DEVICE_PREFIX "_ZNSt3__113random_deviceclEv");
unsigned seeded_libcxx_device(void) { return seeded_device(); }

/* Before the program's own globals. In glibc srandom seeds rand too, and testlib replaces srand with an error. */
__attribute__((constructor(101))) static void seed_the_c_library(void) {
  if (!is_seeded()) return;
  srandom(seed);
  srand48(seed);
}
