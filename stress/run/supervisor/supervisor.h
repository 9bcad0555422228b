/*
 * The supervisor runs one program after another and reports facts; judging is its caller's job.
 * It stays small on purpose: a child's peak memory starts from the size of its parent.
 */
#ifndef SUPERVISOR_H
#define SUPERVISOR_H

#define _GNU_SOURCE 1
#define _DARWIN_C_SOURCE 1
#include <poll.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

/*
 * On CONTROL the caller names requests to cancel, counting from 1. It ends when the caller leaves or dies.
 * PEER leads to the supervisor of the other side of an interaction.
 */
enum { REQUESTS = 0, REPLIES = 1, CONTROL = 3, PEER = 4 };
enum { READ_END = 0, WRITE_END = 1 };

enum role { ALONE, SOLUTION, INTERACTOR };

/* The records are mirrored in protocol.ts. A request is followed by its words, its input, then its files. */
struct request {
  uint32_t word_bytes; /* the command, variables, names to collect, then a server's script; each ends in a zero byte */
  uint32_t command_words, variable_words;
  uint32_t input_bytes, file_count;
  uint32_t cpu_ms, wall_ms, memory_kb, stack_kb, output_bytes;
  uint32_t patience_ms; /* unless 0: decline if the latest run took longer than this */
  uint32_t accept_code, solution_output_bytes; /* of an interactor */
  uint32_t server_words; /* unless 0: this much of the command comes before the program's arguments */
};

/* Followed by the name and the content. */
struct given_file {
  uint32_t name_bytes, content_bytes;
};

enum ending {
  BY_ITSELF, OVER_CPU, OVER_WALL, OVER_MEMORY, OVER_OUTPUT, OVER_TASKS, DEADLOCK, REJECTED, NOT_STARTED, DECLINED
};

/* A reply is followed by the program's standard error, its standard output, then attachments. */
struct reply {
  uint32_t ending;
  uint32_t exit_code; /* errno, when NOT_STARTED */
  uint32_t signal;
  uint32_t memory_kb;
  uint32_t stderr_bytes, stdout_bytes, attachment_bytes;
  uint16_t saw_end_of_input, was_flooded; /* of an interactor */
  uint32_t skipped_cpu_ms, skipped_memory_kb; /* of a warm run: what its server took to start */
  double cpu_ms, wall_ms;
  double charged_ms; /* the part of wall_ms that counts against the wall limit */
};

/* Followed by its content. The kind of a collected file is COLLECTED plus the place of its name in the request. */
enum { SOLUTION_SAID, INTERACTOR_SAID, OMITTED, COLLECTED };
struct attachment {
  uint32_t kind, bytes;
};

/* What to start. Each list ends in NULL. */
struct launch {
  const struct request *request;
  char **command, **environment;
  char *server_script;
  int streams[4]; /* the last is -1, except for a server */
};

/* What the living processes of a run use, together. */
struct usage {
  double cpu_ms;
  uint64_t memory_kb;
  uint32_t tasks;
};

/* What is known of a process once it is reaped. Mirrored in warm/server.py. */
struct remains {
  int32_t status;
  uint32_t memory_kb;
  double cpu_ms;
};

/* RUNNING includes waiting for a core or a disk. READING is sure that only standard input can wake the run. */
enum activity { RUNNING, ASLEEP, MAYBE_READING, READING };

/* main.c */
_Noreturn void leave(int exit_code);
_Noreturn void fail(const char *what);

/* channel.c */
void write_all(int file, const void *bytes, size_t count);
void receive(void *bytes, size_t count);
void receive_into(int file, size_t count);
void transmit(const void *bytes, size_t count);
void transmit_from(int file, size_t count);
bool holding_replies(void);
void flush_replies(void);
void receive_request(struct request *request);
void read_control(void);
bool is_cancelled(void);

/* run.c */
void prepare_runs(uint32_t max_tasks);
void cap_limit(int resource, uint64_t value);
void open_pipe(int ends[2]);
uint64_t size_of(int file);
double now_ms(void);
pid_t start_program(struct launch *launch);
void abandon_run(void);
struct reply run(struct launch *launch, int output);
const char *kept_stderr(void);

/* scratch.c */
void adopt_scratch(const char *path);
void receive_files(uint32_t count);
void collect_file(const char *name, uint32_t kind, uint32_t max_bytes, int attachments);
void require_disk_space(void);
void empty_scratch(void);

/* interaction.c */
enum { INTERACTION_EVENTS = 2 };
extern enum role role;
void begin_interaction(struct launch *launch);
bool await_interaction(struct pollfd events[INTERACTION_EVENTS]);
enum ending step_interaction(const struct pollfd events[INTERACTION_EVENTS], pid_t program, uint32_t cpu_ms);
enum ending sample_interaction(enum activity activity);
bool waits_for_peer(enum activity activity);
bool waits_in_vain(enum activity activity);
void end_interaction(const struct request *request, struct reply *reply);

/* warm.c */
extern pid_t server; /* 0 when there is none */
bool prepare_server(const struct launch *launch);
pid_t fork_from_server(const struct launch *launch, struct reply *reply);
int exit_of_fork(void);
bool reap_through_server(struct remains *remains);
void stop_server(void);

/* descriptors.c */
bool send_descriptors(int socket, void *bytes, size_t count, const int *files, size_t file_count);
bool receive_descriptors(int socket, int *files, size_t file_count);

/* dialogue.c */
void record_message(uint32_t kind, const char *bytes, size_t count);
void attach_dialogue(int attachments);

/* linux.c or macos.c */
void prepare_system(void);
pid_t start_process(int (*body)(void *), void *argument);
int unnamed_file(void);
void seal(int file);
struct usage measure(pid_t program, uint64_t memory_limit_kb);
enum activity activity_of(pid_t program);
struct usage usage_of(pid_t process);
int watch_exit(pid_t process);
bool kill_strays(void);

/* confine.c, on Linux */
void mount_scratch(const char *path, const char *megabytes);
void confine(uid_t user, uint32_t max_tasks);
extern uint64_t memfd_password;

#endif
