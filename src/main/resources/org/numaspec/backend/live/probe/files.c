// Reading and writing /proc, /sys and cgroups.
#include "probe.h"

#include <dirent.h>
#include <sys/stat.h>

static char line[16 * LINE_MAX_BYTES];

// Blanks are squeezed because each byte costs on a serial line.
static void say_line(const char *text) {
  for (const char *at = text + strspn(text, " \t"); *at && *at != '\n';) {
    int length = strcspn(at, " \t\n");
    const char *next = at + length + strspn(at + length, " \t");
    say("%.*s%s", length, at, *next && *next != '\n' ? " " : "");
    at = next;
  }
  say("\x1e");
}

// cat PATH [WORD]...: with words, only the lines that hold one. A + in a word is a blank.
static long cat(char **arg) {
  FILE *file = fopen(arg[0], "r");
  if (!file) {
    return -1;
  }
  for (char **word = arg + 1; *word; word++) {
    for (char *plus; (plus = strchr(*word, '+'));) {
      *plus = ' ';
    }
  }
  while (fgets(line, sizeof line, file)) {
    bool wanted = !arg[1];
    for (char **word = arg + 1; *word && !wanted; word++) {
      wanted = strstr(line, *word);
    }
    if (wanted) {
      say_line(line);
    }
  }
  return fclose(file);
}

// mapping PATH ADDRESS: the line of a numa_maps file that covers the address, or else its first.
static long mapping(char **arg) {
  FILE *file = fopen(arg[0], "r");
  if (!file) {
    return -1;
  }
  static char found[sizeof line];
  found[0] = '\0';
  while (fgets(line, sizeof line, file) && (!*found || strtol(line, NULL, 16) <= number(arg[1]))) {
    strcpy(found, line);
  }
  say_line(found);
  return fclose(file);
}

// put PATH [WORD]...
static long put(char **arg) {
  size_t length = 0;
  for (char **word = arg + 1; *word; word++) {
    length += sprintf(line + length, length ? " %s" : "%s", *word);
  }
  line[length++] = '\n';
  int fd = open(arg[0], O_WRONLY);
  return fd < 0 ? -1 : close_keeping(fd, write(fd, line, length));
}

static long list(char **arg) {
  DIR *folder = opendir(arg[0]);
  if (!folder) {
    return -1;
  }
  for (struct dirent *entry; (entry = readdir(folder));) {
    if (entry->d_name[0] != '.') {
      say_line(entry->d_name);
    }
  }
  return closedir(folder);
}

static long make_folder(char **arg) {
  return mkdir(arg[0], 0755);
}

static long remove_path(char **arg) {
  return remove(arg[0]);
}

const struct verb file_verbs[] = {{"cat", 1, cat},
                                  {"mapping", 2, mapping},
                                  {"put", 1, put},
                                  {"list", 1, list},
                                  {"mkdir", 1, make_folder},
                                  {"remove", 1, remove_path},
                                  {0}};
