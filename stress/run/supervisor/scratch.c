/* The one folder that programs may write in, emptied after every run. No process of the run is alive by then. */
#include "supervisor.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

/* Of all the files collected after one run. A reply counts in 32 bits. */
enum { MAX_COLLECTED_BYTES = 1 << 30 };

static DIR *scratch;

static const char *next_name(DIR *folder) {
  for (struct dirent *entry; (entry = readdir(folder)) != NULL;) {
    if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) return entry->d_name;
  }
  return NULL;
}

/* Refuses a folder with anything in it, so that a wrong argument cannot cost anyone their files. */
void adopt_scratch(const char *path) {
  scratch = opendir(path);
  if (scratch == NULL) fail("opening the scratch folder");
  if (next_name(scratch) == NULL) return;
  errno = ENOTEMPTY;
  fail("opening the scratch folder");
}

/* The caller has checked the names, and lists each folder, with a slash at its end, before what it holds. */
void receive_files(uint32_t count) {
  for (; count > 0; count--) {
    struct given_file given;
    char name[PATH_MAX];
    receive(&given, sizeof given);
    errno = ENAMETOOLONG;
    if (given.name_bytes == 0 || given.name_bytes >= sizeof name) fail("storing a run's files");
    receive(name, given.name_bytes);
    name[given.name_bytes] = '\0';
    if (name[given.name_bytes - 1] == '/') {
      if (mkdirat(dirfd(scratch), name, 0755) != 0) fail("storing a run's files");
      continue;
    }
    int file = openat(dirfd(scratch), name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0644);
    if (file < 0) fail("storing a run's files");
    receive_into(file, given.content_bytes);
    close(file);
  }
}

/* One step at a time, so that no part of the name can be a link. Returns -1 if there is no such file. */
static int open_beneath(const char *name) {
  char path[PATH_MAX];
  snprintf(path, sizeof path, "%s", name);
  int reached = dup(dirfd(scratch));
  for (char *part = strtok(path, "/"); part != NULL && reached >= 0; part = strtok(NULL, "/")) {
    int next = openat(reached, part, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    close(reached);
    reached = next;
  }
  return reached;
}

/* Attaches the start of a regular file. Anything else is passed over. */
void collect_file(const char *name, uint32_t kind, uint32_t max_bytes, int attachments) {
  static char piece[1 << 15];
  int file = open_beneath(name);
  if (file < 0) return;
  struct stat status;
  if (fstat(file, &status) == 0 && S_ISREG(status.st_mode)) {
    struct attachment head = {kind, status.st_size < max_bytes ? (uint32_t)status.st_size : max_bytes};
    errno = EFBIG;
    if (size_of(attachments) + head.bytes > MAX_COLLECTED_BYTES) fail("collecting a run's files");
    write_all(attachments, &head, sizeof head);
    for (size_t left = head.bytes; left > 0;) {
      ssize_t got = read(file, piece, left < sizeof piece ? left : sizeof piece);
      if (got <= 0) fail("collecting a run's files");
      write_all(attachments, piece, (size_t)got);
      left -= (size_t)got;
    }
  }
  close(file);
}

/* Outside the sandbox the folder is on the user's disk. If that is full, what the program did proves nothing. */
void require_disk_space(void) {
  struct statvfs disk;
  if (fstatvfs(dirfd(scratch), &disk) != 0 || disk.f_blocks == 0 || disk.f_bavail > 0) return;
  errno = ENOSPC;
  fail("running a program");
}

/* Removes a file or an empty folder. A full folder stays, made accessible, and the result is false. */
static bool remove_leaf(int parent, const char *name) {
  if (unlinkat(parent, name, 0) == 0 || unlinkat(parent, name, AT_REMOVEDIR) == 0 || errno == ENOENT) return true;
  if ((errno != ENOTEMPTY && errno != EEXIST) || fchmodat(parent, name, 0700, 0) != 0) fail("emptying scratch");
  return false;
}

/* Full subfolders move to the top instead of being entered, so no depth of nesting can exhaust us. */
static void flatten(int top, const char *name) {
  static unsigned long moved;
  DIR *folder = fdopendir(openat(top, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW));
  if (folder == NULL) fail("emptying scratch");
  for (const char *child; (child = next_name(folder)) != NULL;) {
    if (remove_leaf(dirfd(folder), child)) continue;
    char fresh[32];
    do snprintf(fresh, sizeof fresh, "%lu", moved++);
    while (faccessat(top, fresh, F_OK, AT_SYMLINK_NOFOLLOW) == 0);
    if (renameat(dirfd(folder), child, top, fresh) != 0) fail("emptying scratch");
  }
  closedir(folder);
}

void empty_scratch(void) {
  int top = dirfd(scratch);
  fchmod(top, 0700); /* The program may have locked us out. Where it is not ours, neither of us can. */
  for (bool found = true; found;) {
    found = false;
    rewinddir(scratch);
    for (const char *name; (name = next_name(scratch)) != NULL; found = true) {
      if (!remove_leaf(top, name)) flatten(top, name);
    }
  }
  futimens(top, NULL); /* Timestamps could carry a note to the next run. */
}
