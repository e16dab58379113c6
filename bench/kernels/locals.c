// Address-taken locals: numbers written to a buffer on the stack and read back through a cursor.
#include "kernel.h"

struct cursor {
  unsigned char *at;
  unsigned bytes;
};

NOINLINE static void write_varint(struct cursor *out, uint32_t value) {
  for (; value >= 0x80; value >>= 7, out->bytes++) *out->at++ = value | 0x80;
  *out->at++ = value;
  out->bytes++;
}

NOINLINE static void read_varint(struct cursor *in, uint32_t *value) {
  *value = 0;
  for (unsigned shift = 0;; shift += 7) {
    unsigned char byte = *in->at++;
    *value |= (uint32_t)(byte & 0x7f) << shift;
    if (byte < 0x80) return;
  }
}

NOINLINE static uint32_t round_trip(uint32_t a, uint32_t b) {
  unsigned char buffer[10];
  struct cursor out = {buffer, 0}, in = {buffer, 0};
  uint32_t first, second;
  write_varint(&out, a);
  write_varint(&out, b);
  read_varint(&in, &first);
  read_varint(&in, &second);
  return first * 3 + second + out.bytes;
}

static uint64_t unit(uint32_t seed) {
  uint64_t sum = 0;
  for (unsigned i = 0; i < 500; i++) {
    seed = next_random(seed);
    sum += round_trip(seed >> i % 32, seed & 0xffff);
  }
  return sum;
}
