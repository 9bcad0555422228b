/* The record of an interaction. Of a long one it keeps the start and the end, where the fault shows. */
#include "supervisor.h"

#include <string.h>

struct page {
  char records[1 << 18];
  size_t used, said;
};

/* The first page is kept. The other two take turns. */
static struct page pages[3];
static int current;
static double omitted_bytes;

static void turn_page(void) {
  current = current == 1 ? 2 : 1;
  omitted_bytes += (double)pages[current].said;
  pages[current].used = pages[current].said = 0;
}

/* `count` is far below the size of a page. */
void record_message(uint32_t kind, const char *bytes, size_t count) {
  struct attachment head = {kind, (uint32_t)count};
  if (pages[current].used + sizeof head + count > sizeof pages[current].records) turn_page();
  struct page *page = &pages[current];
  memcpy(page->records + page->used, &head, sizeof head);
  memcpy(page->records + page->used + sizeof head, bytes, count);
  page->used += sizeof head + count;
  page->said += count;
}

static void attach_page(struct page *page, int attachments) {
  write_all(attachments, page->records, page->used);
  page->used = page->said = 0;
}

/* Also forgets the dialogue. */
void attach_dialogue(int attachments) {
  attach_page(&pages[0], attachments);
  if (omitted_bytes > 0) {
    struct attachment head = {OMITTED, sizeof omitted_bytes};
    write_all(attachments, &head, sizeof head);
    write_all(attachments, &omitted_bytes, sizeof omitted_bytes);
  }
  attach_page(&pages[current == 1 ? 2 : 1], attachments);
  attach_page(&pages[current], attachments);
  current = 0;
  omitted_bytes = 0;
}
