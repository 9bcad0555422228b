/* Buffered traffic with the caller. Inputs and outputs only pass through, so their size never adds to ours. */
#include "supervisor.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static char inbox[1 << 16];
static size_t inbox_start, inbox_end;

/* Small enough to be written without blocking once poll has found room. */
static char outbox[2048];
static size_t outbox_end;

/* More than the caller ever sends ahead. */
enum { MAX_CANCELLED = 256 };
static uint32_t request_number, cancelled[MAX_CANCELLED];

void write_all(int file, const void *content, size_t count) {
  const char *bytes = content;
  while (count > 0) {
    ssize_t written = write(file, bytes, count);
    if (written < 0 && errno == EINTR) continue;
    if (written < 0) fail(file == REPLIES ? "replying" : "storing a run's files");
    bytes += written;
    count -= (size_t)written;
  }
}

bool holding_replies(void) { return outbox_end > 0; }

void flush_replies(void) {
  write_all(REPLIES, outbox, outbox_end);
  outbox_end = 0;
}

/* Takes between one and *count bytes from the inbox, and sets *count to how many. */
static const char *take(size_t *count) {
  while (inbox_start == inbox_end) {
    flush_replies(); /* The caller may be waiting for them before it sends more. */
    ssize_t got = read(REQUESTS, inbox, sizeof inbox);
    if (got == 0) leave(0);
    if (got < 0 && errno == EINTR) continue;
    if (got < 0) fail("reading a request");
    inbox_start = 0;
    inbox_end = (size_t)got;
  }
  if (*count > inbox_end - inbox_start) *count = inbox_end - inbox_start;
  inbox_start += *count;
  return inbox + inbox_start - *count;
}

void receive(void *bytes, size_t count) {
  for (size_t done = 0, step; done < count; done += step) {
    step = count - done;
    const char *piece = take(&step);
    memcpy((char *)bytes + done, piece, step);
  }
}

void receive_request(struct request *request) {
  receive(request, sizeof *request);
  request_number++;
}

/* Call it when CONTROL is readable. Does not return if the caller has gone. */
void read_control(void) {
  uint32_t numbers[MAX_CANCELLED];
  ssize_t got = read(CONTROL, numbers, sizeof numbers);
  if (got <= 0) leave(0);
  for (size_t i = 0; i < (size_t)got / sizeof *numbers; i++) cancelled[numbers[i] % MAX_CANCELLED] = numbers[i];
}

bool is_cancelled(void) { return cancelled[request_number % MAX_CANCELLED] == request_number; }

void receive_into(int file, size_t count) {
  for (size_t done = 0, step; done < count; done += step) {
    step = count - done;
    const char *piece = take(&step);
    write_all(file, piece, step);
  }
}

void transmit(const void *bytes, size_t count) {
  if (count > sizeof outbox - outbox_end) flush_replies();
  if (count > sizeof outbox) {
    write_all(REPLIES, bytes, count);
  } else {
    memcpy(outbox + outbox_end, bytes, count);
    outbox_end += count;
  }
}

void transmit_from(int file, size_t count) {
  static char piece[1 << 15];
  for (size_t done = 0; done < count;) {
    size_t wanted = count - done < sizeof piece ? count - done : sizeof piece;
    ssize_t got = pread(file, piece, wanted, (off_t)done);
    if (got <= 0) fail("reading the output");
    transmit(piece, (size_t)got);
    done += (size_t)got;
  }
}
