// Options, descriptors, folders, devices and wide strings.
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <getopt.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>
#include <wchar.h>
#include <wctype.h>

static void options(const char *letters, const char *line) {
  static int flag;
  static struct option table[] = {{"all", 0, &flag, 7}, {"also", 0, 0, 'A'}, {"output", 1, 0, 'o'},
                                  {"level", 2, 0, 'l'}, {0}};
  char text[100], *words[20];
  int count = 0, found = -1;
  for (char *word = strtok(strcpy(text, line), " "); word; word = strtok(0, " ")) words[count++] = word;
  words[count] = 0, optind = 0;
  for (int code; (code = getopt_long(count, words, letters, table, &found)) != -1;)
    printf("%d:%s:%d:%d:%d ", code, optarg ? optarg : "", optind, code == '?' ? optopt : 0, found);
  printf("flag %d, from %d:", flag, optind);
  for (int at = 0; at < count; at++) printf(" %s", words[at]);
  puts("");
}

#define SHOW(call) (errno = 0, printf("%s: %s\n", #call, (call) ? "done" : strerror(errno)))

static void folders(void) {
  struct stat info;
  SHOW(fopen("absent/file", "w"));
  SHOW(!mkdir("a/b", 0777)), SHOW(!mkdir("a", 0777)), SHOW(!mkdir("a", 0777));
  SHOW(!mkdir("a/b", 0777)), SHOW(!close(creat("a/b/file", 0666))), SHOW(!mkdir("a/b/file/c", 0777));
  SHOW(!rmdir("a")), SHOW(!rmdir("a/b/file")), SHOW(opendir("a/b/file")), SHOW(opendir("b"));
  SHOW(!rename("a", "a/b/c")), SHOW(!rename("a/b/file", "c/file")), SHOW(!rename("a/b", "c"));
  SHOW(!rename("c/file", "a")), SHOW(!stat("c", &info) && S_ISDIR(info.st_mode));
  DIR *folder = opendir("c");
  int count = 0;
  for (struct dirent *entry; (entry = readdir(folder)); count++)
    if (entry->d_name[0] != '.') printf("%s %d\n", entry->d_name, entry->d_type == DT_REG);
  printf("%d %d\n", count, closedir(folder));
  SHOW(!remove("c/file")), SHOW(!rmdir("c")), SHOW(!remove("a")), SHOW(!access("a", F_OK));
}

static void paths(void) {
  const char *all[] = {"", "/", "a", "/a", "a/", "a/b", "/a//b//", "a/b/c.d"};
  char one[9], other[9];
  for (int at = 0; at < 8; at++)
    printf("%s %s\n", dirname(strcpy(one, all[at])), basename(strcpy(other, all[at])));
}

static void devices(void) {
  long bytes[2] = {1, 1};
  SHOW(read(open("/dev/zero", O_RDONLY), bytes, 16) == 16 && bytes[1] == 0);
  SHOW(read(open("/dev/urandom", O_RDONLY), bytes, 16) == 16 && bytes[0] != bytes[1]);
  SHOW(read(open("/dev/null", O_RDONLY), bytes, 16) == 0);
  SHOW(write(open("/dev/full", O_WRONLY), bytes, 16) > 0);
  unsigned short state[] = {1, 0xfffe, 0x8003};
  printf("%a", erand48(state)), printf(" %ld", nrand48(state)), printf(" %ld", jrand48(state));
  srand48(5), printf(" %d", seed48(state)[1]), printf(" %ld\n", lrand48());
}

int main(void) {
  folders(), paths(), devices();
  const char *lines[] = {"p -ab -ofile x -o y z -l3 -l w", "p x --all - y --out=z -- -a v", "p -qa -o",
                         "p --al --also=1 --nope=2 --level --level=4 u --output", "p x y", "p -a --"};
  const char *letters[] = {"abo:l::", ":abo:", "+abo:", "-abo:"};
  for (int at = 0; at < 24; at++) options(letters[at % 4], lines[at / 4]);

  char text[8] = {0};
  int absent = access("note", F_OK), file = creat("note", 0644), saved = dup(1);
  fflush(stdout), dup2(file, 1), close(file);
  printf("diverted"), fflush(stdout);
  dup2(saved, 1), close(saved);
  file = open("note", O_RDWR);
  printf("%d %d %d", absent, access("note", R_OK | W_OK), access("note", X_OK));
  printf(" %zd", pwrite(file, "VE", 2, 2));
  printf(" %zd %s", pread(file, text, 7, 1), text);
  printf(" %ld %d\n", lseek(file, 0, SEEK_CUR), dup(99));
  unlink("note");
  struct rusage usage;
  printf("%d %x %x\n", getrusage(RUSAGE_SELF, &usage), htonl(0x80020304), ntohs(0x80ff));

  wchar_t wide[12], one;
  wcsncat(wcsncpy(wide, L"abca", 6), L"bcd", 2);
  printf("%ls %ls %ls %ls %p", wide, wcsrchr(wide, 'a'), wcsstr(wide, L"ca"), wcspbrk(wide, L"cb"),
         wcsstr(wide, L"cd"));
  printf(" %zu %zu %zu\n", wcsspn(wide, L"ba"), wcscspn(wide, L"z"), wcsnlen(wide, 4));
  for (wint_t c = 0; c < 300; c += 7) printf("%d%d%d%x ", !iswalpha(c), !iswspace(c), !iswpunct(c), towupper(c));
  printf("%zd %zd %zd\n", mbrtowc(&one, "x", 1, 0), mbrtowc(&one, "x", 0, 0), wcrtomb(text, 'y', 0));
}
