// Files that a spec reads and writes.
#include "probe.h"

#include <linux/magic.h>
#include <sys/stat.h>
#include <sys/vfs.h>

// A multiple of every number up to 22, and of 25 and 32, that fits the 32 bits Linux 6.1 counts in.
static const unsigned long INTERLEAVE_PERIODS = 2327925600;

// Where a spec's page 0 lies in a file. Shared memory interleaves by page offset plus inode
// number, so it starts at an offset that puts any such interleave at its first node.
off_t first_offset(int fd) {
  struct statfs store;
  struct stat file;
  if (fstatfs(fd, &store) < 0 || store.f_type != TMPFS_MAGIC || fstat(fd, &file) < 0) {
    return 0;
  }
  return (INTERLEAVE_PERIODS - file.st_ino % INTERLEAVE_PERIODS) * PAGE;
}

// create PATH PAGES ON_DISK
static long create(char **arg) {
  int fd = open(arg[0], O_RDWR | O_CREAT | O_EXCL, 0666);
  if (fd < 0) {
    return -1;
  }
  size_t size = bytes(arg[1]);
  return close_keeping(
      fd, number(arg[2]) ? fallocate(fd, 0, 0, size) : ftruncate(fd, first_offset(fd) + size));
}

// FIRST_PAGE PAGES PATH
static long transfer(char **arg, bool writing) {
  int fd = open(arg[2], O_RDWR);
  if (fd < 0) {
    return -1;
  }
  off_t start = first_offset(fd) + bytes(arg[0]), end = start + bytes(arg[1]);
  for (off_t at = start; at < end; at += PAGE) {
    if ((writing ? pwrite(fd, mailbox->scratch, PAGE, at) : pread(fd, mailbox->scratch, PAGE, at)) <
        0) {
      return close_keeping(fd, -1);
    }
  }
  return close_keeping(fd, writing ? fsync(fd) : 0);
}

static long read_file(char **arg) {
  return transfer(arg, false);
}

static long write_file(char **arg) {
  return transfer(arg, true);
}

static long sync_files(char **arg) {
  (void)arg;
  sync();
  return 0;
}

const struct verb page_cache_verbs[] = {{"create", 3, create},
                                        {"read", 3, read_file},
                                        {"write", 3, write_file},
                                        {"sync", 0, sync_files},
                                        {0}};
