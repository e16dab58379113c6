// `rusage REPORT SECONDS COMMAND...` runs the command, for at most that long, and writes what it
// used to REPORT as JSON. Deno tells nothing of a child's usage, and time(1) counts in hundredths.
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static pid_t child;
static volatile sig_atomic_t late;

static void on_alarm(int signal) {
  late = 1;
  kill(child, SIGKILL);
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

static double seconds(struct timeval time) { return time.tv_sec + time.tv_usec / 1e6; }

int main(int argc, char **argv) {
  double start = now();
  if (argc < 4 || (child = fork()) < 0) return 1;
  if (child == 0) {
    execvp(argv[3], argv + 3);
    perror(argv[3]);
    _exit(127);
  }
  signal(SIGALRM, on_alarm);
  alarm(atoi(argv[2]));
  int status;
  struct rusage used;
  if (wait4(child, &status, 0, &used) < 0) return 1;
  double wall = now() - start;
  FILE *report = fopen(argv[1], "w");
  if (!report) return 1;
  // Linux counts the peak in KiB.
  fprintf(report, "{\"wall\":%f,\"cpu\":%f,\"peakBytes\":%ld,\"code\":%d,\"late\":%s}\n", wall,
          seconds(used.ru_utime) + seconds(used.ru_stime), used.ru_maxrss * 1024,
          WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), late ? "true" : "false");
  return fclose(report) != 0;
}
