// The process that talks to numaspec. It is the parent of every task, so it learns how each dies.
#include "probe.h"

#include <linux/mempolicy.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <sys/eventfd.h>
#include <sys/prctl.h>
#include <sys/reboot.h>
#include <sys/signalfd.h>
#include <sys/wait.h>

// A guest whose numaspec was killed outright switches itself off after this long.
enum { ABANDONED_MS = 10 * 60 * 1000 };

static char deaths[LINE_MAX_BYTES];
static int child_signals;

static int reap(int which, int options) {
  int status;
  int pid = waitpid(which, &status, options);
  if (pid > 0) {
    size_t used = strlen(deaths);
    snprintf(deaths + used, sizeof deaths - used, " %d:%d", pid,
             WIFSIGNALED(status) ? WTERMSIG(status) : 0);
  }
  return pid;
}

static bool is_child(int pid) {
  siginfo_t info;
  return pid > 0 && waitid(P_PID, pid, &info, WEXITED | WNOHANG | WNOWAIT) == 0;
}

// Hands a request to a task, and waits until it is done or dead.
static long relay(int pid, int tid, const char *request) {
  snprintf(mailbox->request, sizeof mailbox->request, "%s", request);
  mailbox->text[0] = '\0';
  if (!is_child(pid) || tgkill(pid, tid, SIGUSR1) < 0) {
    return -EPROTO;
  }
  struct pollfd events[] = {{DONE_FD, POLLIN, 0}, {child_signals, POLLIN, 0}};
  for (bool dead = false;;) {
    poll(events, 2, dead ? 0 : -1);
    eventfd_t done;
    if (events[0].revents && eventfd_read(DONE_FD, &done) == 0) {
      say("%s", mailbox->text);
      return mailbox->result;
    }
    if (dead) {
      return 0;
    }
    struct signalfd_siginfo signal;
    dead = read(child_signals, &signal, sizeof signal) > 0 && reap(pid, WNOHANG) == pid;
  }
}

static void answer(char *request) {
  int pid, tid, skip;
  bool for_task = sscanf(request, "as %d %d %n", &pid, &tid, &skip) == 2;
  long result = for_task ? relay(pid, tid, request + skip) : perform(request);
  stop_counting();
  // A victim may still be on its way out when the task that needed its memory is done.
  for (int victim; (victim = next_oom_victim()) > 0;) {
    reap(victim, 0);
  }
  while (reap(-1, WNOHANG) > 0) {
  }
  printf("\x1f%ld %d%s\n", result, mailbox->cpu, deaths);
  fflush(stdout);
  deaths[0] = '\0';
}

static void open_channels(void) {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGCHLD);
  child_signals = signalfd(-1, &signals, SFD_NONBLOCK | SFD_CLOEXEC);
  sigaddset(&signals, SIGUSR1);
  if (child_signals < 0 || sigprocmask(SIG_BLOCK, &signals, NULL) < 0 ||
      dup2(eventfd(0, 0), DONE_FD) < 0 || dup2(memfd_create("mailbox", 0), MAILBOX_FD) < 0 ||
      ftruncate(MAILBOX_FD, sizeof *mailbox) < 0) {
    die("cannot make the channels to tasks");
  }
  open_mailbox();
  // Under a policy of its own, NUMA balancing does not carry the mailbox to and fro for ever.
  syscall(SYS_mbind, mailbox, sizeof *mailbox, MPOL_LOCAL, NULL, 0, 0);
  memset(mailbox, 0, sizeof *mailbox);
}

void supervise(bool in_guest) {
  static char request[LINE_MAX_BYTES];
  open_channels();
  printf(
      "\x1f"
      "0 0\n");
  fflush(stdout);
  // Requests come one at a time, so none can be waiting in the stream's buffer.
  struct pollfd input = {STDIN_FILENO, POLLIN, 0};
  while (poll(&input, 1, in_guest ? ABANDONED_MS : -1) > 0 &&
         fgets(request, sizeof request, stdin)) {
    request[strcspn(request, "\n")] = '\0';
    answer(request);
  }
  if (in_guest) {
    reboot(RB_POWER_OFF);
  }
  _exit(0);
}

// spawn HUGE_PAGES_ALLOWED
static long spawn(char **arg) {
  int pid = fork();
  if (pid == 0) {
    prctl(PR_SET_THP_DISABLE, !number(arg[0]), 0, 0, 0);
    syscall(SYS_set_mempolicy, MPOL_DEFAULT, NULL, 0);
    close(STDIN_FILENO);
    close(STDOUT_FILENO);
    serve();
  }
  return pid;
}

// end PID
static long end(char **arg) {
  int pid = number(arg[0]);
  return is_child(pid) && kill(pid, SIGKILL) == 0 ? waitpid(pid, NULL, 0) : 0;
}

const struct verb supervisor_verbs[] = {{"spawn", 1, spawn}, {"end", 1, end}, {0}};
