/* Standard input is "7 seven\nsecond line\nrest". The working folder is empty. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SHOW(call) printf("%s = %ld\n", #call, (long)(call))

int main(void) {
  char text[32] = "", *line = NULL;
  size_t size = 0;
  int number;
  SHOW(scanf("%d %31s", &number, text));
  SHOW(getchar());
  SHOW(getline(&line, &size, stdin));
  printf("%d %s %s", number, text, line);
  SHOW(ungetc('b', stdin));
  SHOW(getc_unlocked(stdin));
  puts(fgets(text, sizeof text, stdin));
  SHOW(feof_unlocked(stdin));
  SHOW(fgets(text, sizeof text, stdin));
  free(line);

  SHOW(fopen("absent", "r"));
  puts(strerror(errno));
  FILE *file = fopen("notes", "w+");
  SHOW(fprintf(file, "%2$s-%1$d\n", 5, "five"));
  SHOW(fwrite("abcdef", 2, 3, file));
  SHOW(ftell(file));
  rewind(file);
  SHOW(fgetc(file));
  SHOW(ftell(file));
  SHOW(fseek(file, 2, SEEK_CUR));
  SHOW(putc_unlocked('E', file));
  SHOW(fseek(file, 2, SEEK_END));
  SHOW(fputc('!', file));
  SHOW(fseek(file, -1, SEEK_SET));
  SHOW(fclose(file));
  SHOW(fopen("notes", "wx"));
  file = fopen("notes", "a");
  SHOW(ftell(file));
  fputs("more", file);
  SHOW(fgetc(file));
  SHOW(ferror(file));
  clearerr(file);
  SHOW(ferror(file));
  fclose(file);
  SHOW(rename("notes", "moved"));
  file = fopen("./moved", "rb");
  SHOW(fread(text, 3, 10, file));
  fwrite(text, 1, 20, stdout);
  SHOW(feof(file));
  SHOW(fputc('x', file));
  fclose(file);

  int fd = open("moved", O_RDWR);
  SHOW(lseek(fd, 5, SEEK_SET));
  SHOW(write(fd, "6", 1));
  SHOW(lseek(fd, 0, SEEK_SET));
  SHOW(read(fd, text, 7));
  fwrite(text, 1, 7, stdout);
  SHOW(close(fd));
  SHOW(close(fd));
  SHOW(remove("moved"));
  SHOW(remove("moved"));

  fpos_t position;
  file = tmpfile();
  fputs("1.5 2.5", file);
  rewind(file);
  float first, second;
  fscanf(file, "%f", &first);
  fgetpos(file, &position);
  fscanf(file, "%*f");
  fsetpos(file, &position);
  SHOW(fscanf(file, "%f", &second));
  SHOW(fscanf(file, "%f", &second));
  printf("%g %g\n", first, second);
  fclose(file);

  file = open_memstream(&line, &size);
  for (int at = 0; at < 30; at++) fprintf(file, "%d,", at);
  fclose(file);
  printf("%zu %s\n", size, line);
  file = fmemopen(line, size, "r");
  SHOW(fscanf(file, "%*d,%*d,%d", &number) + number);
  fclose(file);
  free(line);
  SHOW(asprintf(&line, "%5.2s|%ls|%p", "abc", L"wide", NULL));
  puts(line);
  free(line);
  errno = ERANGE;
  perror("at the end");
}
