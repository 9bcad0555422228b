/* The one folder that programs may write in, emptied after every run. No process of the run is alive by then. */
#include "supervisor.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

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
