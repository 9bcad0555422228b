/*
 * Counts the work of a program built with -fsanitize-coverage=trace-pc, which calls the hook in each basic block.
 * A block costs 1, or MISPREDICTED if the same few blocks led somewhere else the last time.
 *
 * The file `storm-count`, if there is one, holds "BLOCK HITS": the run ends at that hit of that block. "0 0" asks
 * for a profile instead. The file `storm-work` gets "WORK ENDED_EARLY", and for a profile "BLOCK HITS" for each
 * block that ran from the start of the work to its end.
 */
#include <stdint.h>
#include <stdio.h>
#include <unistd.h>

#define MISPREDICTED 8
#define SLOTS (1 << 16)

typedef unsigned long long Count;

static Count work, hits_left;
static uint32_t history, predicted[SLOTS], last_block;
static int is_profiling;
static struct {
  uint32_t block;
  Count hits, first_at, last_at;
} profile[SLOTS];

static void report(int ended_early) {
  FILE *file = fopen("storm-work", "w");
  if (!file) return;
  fprintf(file, "%llu %d\n", work, ended_early);
  for (int slot = 0; is_profiling && slot < SLOTS; slot++)
    if (profile[slot].hits && profile[slot].first_at < work / 20 && profile[slot].last_at > work - work / 20)
      fprintf(file, "%u %llu\n", profile[slot].block, profile[slot].hits);
  fclose(file);
}

__attribute__((noinline)) static void watch(uint32_t block) {
  if (is_profiling) {
    uint32_t slot = block % SLOTS;
    if (profile[slot].hits++ == 0) profile[slot].block = block, profile[slot].first_at = work;
    profile[slot].last_at = work;
  } else if (--hits_left == 0) {
    report(1);
    _exit(0);
  }
}

void __sanitizer_cov_trace_pc(void) {
  /* Relative to this function, so it is the same wherever the program is loaded. */
  uint32_t block = (uintptr_t)__builtin_return_address(0) - (uintptr_t)__sanitizer_cov_trace_pc;
  uint32_t slot = history % SLOTS;
  work += 1 + (predicted[slot] != block) * (MISPREDICTED - 1);
  predicted[slot] = block;
  history = slot << 2 ^ block * 2654435761u >> 16;
  if (block == last_block || is_profiling) watch(block);
}

__attribute__((constructor(101))) static void begin(void) {
  FILE *file = fopen("storm-count", "r");
  if (!file) return;
  is_profiling = fscanf(file, "%u %llu", &last_block, &hits_left) == 2 && hits_left == 0;
  fclose(file);
}

__attribute__((destructor(101))) static void end(void) { report(0); }
