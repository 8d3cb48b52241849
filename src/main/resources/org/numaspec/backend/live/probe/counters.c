// numastat counts every allocation on the machine. To leave out the probe's own, it is read just
// before and just after each of a spec's actions, and the differences are summed.
#include "probe.h"

static void read_counters(int node, long *counters) {
  char text[512] = "";
  char *at = pread(FIRST_NUMASTAT_FD + node, text, sizeof text - 1, 0) > 0 ? text : NULL;
  for (int each = 0; each < COUNTERS; each++) {
    at = at ? strchr(at, ' ') : NULL;
    counters[each] = at ? strtol(at, &at, 10) : 0;
  }
}

// Counts from here to the end of the request, even if that ends in the task's death.
static long count(char **arg) {
  (void)arg;
  for (int node = 0; node < mailbox->counted_nodes; node++) {
    read_counters(node, mailbox->marked[node]);
  }
  mailbox->counting = true;
  return 0;
}

void stop_counting(void) {
  for (int node = 0; mailbox->counting && node < mailbox->counted_nodes; node++) {
    long now[COUNTERS];
    read_counters(node, now);
    for (int each = 0; each < COUNTERS; each++) {
      mailbox->counted[node][each] += now[each] - mailbox->marked[node][each];
    }
  }
  mailbox->counting = false;
}

// zero-counters NODES
static long zero_counters(char **arg) {
  while (mailbox->counted_nodes < number(arg[0]) && mailbox->counted_nodes < MAX_GUEST_NODES) {
    int node = mailbox->counted_nodes++;
    char path[64];
    snprintf(path, sizeof path, "/sys/devices/system/node/node%d/numastat", node);
    int fd = open(path, O_RDONLY);
    if (fd >= 0) {
      close_keeping(fd, dup2(fd, FIRST_NUMASTAT_FD + node));
    }
    read_counters(node, mailbox->marked[node]);
  }
  memset(mailbox->counted, 0, sizeof mailbox->counted);
  return 0;
}

// counters NODE, in the order of its numastat file
static long counters(char **arg) {
  if (number(arg[0]) >= mailbox->counted_nodes) {
    return fail(ENOENT);
  }
  for (int each = 0; each < COUNTERS; each++) {
    say("%ld ", mailbox->counted[number(arg[0])][each]);
  }
  return 0;
}

const struct verb counter_verbs[] = {
    {"count", 0, count}, {"zero-counters", 1, zero_counters}, {"counters", 1, counters}, {0}};
