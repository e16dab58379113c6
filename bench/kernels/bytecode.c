// A switch loop: a stack machine that runs a counted loop with a branch in it.
#include "kernel.h"

enum { PUSH, LOAD, STORE, ADD, SUBTRACT, MULTIPLY, XOR, AND, SHIFT, JUMP, JUMP_IF, HALT };
enum { VALUE, COUNT };

static const unsigned char PROGRAM[] = {
    /*  0 */ LOAD, VALUE, PUSH, 1, AND, JUMP_IF, 19,
    /*  7 */ LOAD, VALUE, PUSH, 1, SHIFT, LOAD, COUNT, XOR, STORE, VALUE, JUMP, 29,
    /* 19 */ LOAD, VALUE, PUSH, 3, MULTIPLY, PUSH, 1, ADD, STORE, VALUE,
    /* 29 */ LOAD, COUNT, PUSH, 1, SUBTRACT, STORE, COUNT, LOAD, COUNT, JUMP_IF, 0,
    /* 40 */ HALT,
};

static uint64_t unit(uint32_t seed) {
  uint32_t variables[2] = {seed, 400}, stack[8], *top = stack;
  for (const unsigned char *pc = PROGRAM;;) {
    switch (*pc++) {
    case PUSH: *top++ = *pc++; break;
    case LOAD: *top++ = variables[*pc++]; break;
    case STORE: variables[*pc++] = *--top; break;
    case ADD: top--, top[-1] += *top; break;
    case SUBTRACT: top--, top[-1] -= *top; break;
    case MULTIPLY: top--, top[-1] *= *top; break;
    case XOR: top--, top[-1] ^= *top; break;
    case AND: top--, top[-1] &= *top; break;
    case SHIFT: top--, top[-1] >>= *top % 32; break;
    case JUMP: pc = PROGRAM + *pc; break;
    case JUMP_IF: pc = *--top ? PROGRAM + *pc : pc + 1; break;
    default: return variables[VALUE];
    }
  }
}
