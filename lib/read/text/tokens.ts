/** The kinds of token. That of a punctuation mark is its character code. */

export const END = 0;
/** A bare word. */
export const WORD = 1;
/** `name:` or `"name":`. */
export const LABEL = 2;
/** `12:`. */
export const LABEL_ID = 3;
/** `%name`. */
export const LOCAL = 4;
/** `%12`. */
export const LOCAL_ID = 5;
/** `@name`. */
export const GLOBAL = 6;
/** `@12`. */
export const GLOBAL_ID = 7;
/** `!name`. */
export const METADATA_NAME = 8;
/** `!12`. */
export const METADATA_ID = 9;
/** `#dbg_value`. */
export const RECORD = 10;
/** `#12`. */
export const GROUP_ID = 11;
/** `$name`. */
export const COMDAT = 12;
/** `^12`. */
export const SUMMARY_ID = 13;
export const INTEGER = 14;
export const FLOAT = 15;
export const STRING = 16;
export const ELLIPSIS = 17;

export const BANG = 0x21;
export const OPEN_PAREN = 0x28;
export const CLOSE_PAREN = 0x29;
export const STAR = 0x2a;
export const COMMA = 0x2c;
export const LESS = 0x3c;
export const EQUALS = 0x3d;
export const GREATER = 0x3e;
export const OPEN_BRACKET = 0x5b;
export const CLOSE_BRACKET = 0x5d;
export const OPEN_BRACE = 0x7b;
export const BAR = 0x7c;
export const CLOSE_BRACE = 0x7d;
