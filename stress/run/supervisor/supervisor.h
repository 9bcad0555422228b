/*
 * The supervisor runs one program after another and reports facts; judging is its caller's job.
 * It stays small on purpose: a child's peak memory starts from the size of its parent.
 */
#ifndef SUPERVISOR_H
#define SUPERVISOR_H

#define _GNU_SOURCE 1
#define _DARWIN_C_SOURCE 1
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

/* The caller never writes to LIFELINE, so it turns readable only when the caller has closed it or died. */
enum { REQUESTS = 0, REPLIES = 1, LIFELINE = 3 };

/* Both records are mirrored in protocol.ts. A request is followed by its command, then its input. */
struct request {
  uint32_t command_bytes; /* words, each ending in a zero byte */
  uint32_t input_bytes;
  uint32_t cpu_ms, wall_ms, memory_kb, stack_kb, output_bytes;
  uint32_t patience_ms; /* unless 0: decline if the latest run took longer than this */
};

enum ending { BY_ITSELF, OVER_CPU, OVER_WALL, OVER_MEMORY, OVER_OUTPUT, OVER_TASKS, NOT_STARTED, DECLINED };

/* A reply is followed by the program's standard error, then its standard output. */
struct reply {
  uint32_t ending;
  uint32_t exit_code; /* errno, when NOT_STARTED */
  uint32_t signal;
  uint32_t memory_kb;
  uint32_t stderr_bytes, stdout_bytes;
  double cpu_ms, wall_ms;
};

/* What the living processes of a run use, together. */
struct usage {
  double cpu_ms;
  uint64_t memory_kb;
  uint32_t tasks;
};

/* main.c */
_Noreturn void fail(const char *what);

/* channel.c */
void receive(void *bytes, size_t count);
void receive_into(int file, size_t count);
void transmit(const void *bytes, size_t count);
void transmit_from(int file, size_t count);
bool holding_replies(void);
void flush_replies(void);

/* run.c */
void prepare_runs(uint32_t max_tasks);
void cap_limit(int resource, uint64_t value);
double now_ms(void);
void abandon_run(void);
struct reply run(const struct request *request, char **command, int input, int output);
const char *kept_stderr(void);

/* scratch.c */
void adopt_scratch(const char *path);
void empty_scratch(void);

/* linux.c or macos.c */
void prepare_system(void);
pid_t start_process(int (*body)(void *), void *argument);
int unnamed_file(void);
void seal(int file);
struct usage measure(pid_t program, uint64_t memory_limit_kb);
double starved_ms(pid_t program);
void kill_strays(void);

/* confine.c, on Linux */
void confine(uid_t user, uint32_t max_tasks);
extern uint64_t memfd_password;

#endif
