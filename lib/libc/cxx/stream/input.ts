import type { Task } from "../../../interpreter/host.ts";
import type { Pointer } from "../../../value/pointer.ts";
import type { FunctionTable } from "../../library_function.ts";
import { EOF } from "../../stdio/stream.ts";
import { isSpace } from "../../stdlib/number_text.ts";
import { pieceOf } from "../string/strings.ts";
import { classMembers } from "../symbols.ts";
import { direct, eager } from "./eager.ts";
import type { Io } from "./io.ts";
import { COUNT, STATE, STREAMBUF } from "./layout.ts";
import { applier, sharedFunctions } from "./manipulators.ts";
import { numberExtractors } from "./number_input.ts";
import { extract, type Reader } from "./reader.ts";

const NEWLINE = 10;
const STREAM = "IcSt11char_traitsIcEERSt13basic_istreamIT_T0_ES6_";
const STREAM_AND_STRING =
  "IcSt11char_traitsIcESaIcEERSt13basic_istreamIT_T0_ES7_RNSt7__cxx1112basic_stringIS4_S5_T1_EE";

/** Unformatted input, which gives the number of characters that it read for `gcount`. */
function counted(io: Io, stream: Pointer, run: (reader: Reader) => Task<number>): Task<Pointer> {
  io.fields.setLong(stream, COUNT, 0);
  return extract(io, stream, false, function* (reader): Task<void> {
    io.fields.setLong(stream, COUNT, yield* run(reader));
  });
}

/** `get` if `take`, and else `peek`. */
function* character(io: Io, stream: Pointer, take: boolean): Task<number> {
  let next = EOF;
  yield* counted(io, stream, function* (reader): Task<number> {
    next = yield* reader.next(take);
    reader.require(!take || next !== EOF);
    return Number(take && next !== EOF);
  });
  return next;
}

/** `getline` into an array if `whole`, which reads the delimiter too, and else `get`. */
function* line(
  io: Io,
  stream: Pointer,
  target: Pointer,
  size: bigint,
  delimiter: number,
  whole: boolean,
): Task<Pointer> {
  let text = "";
  yield* counted(io, stream, function* (reader): Task<number> {
    text = yield* reader.while((next) => next !== (delimiter & 0xff), Number(size) - 1);
    const next = yield* reader.next(false);
    const ended = whole && next === (delimiter & 0xff);
    if (ended) yield* reader.next(true);
    reader.require(ended || text !== "" && (!whole || next === EOF));
    return text.length + Number(ended);
  });
  if (size > 0n) io.libc.buffers.writeString(target, text);
  return stream;
}

function ignore(io: Io, stream: Pointer, limit: bigint, delimiter: number): Task<Pointer> {
  return counted(io, stream, function* (reader): Task<number> {
    let count = 0;
    for (let next; count < limit && (next = yield* reader.next(true)) !== EOF;) {
      count++;
      if (next === delimiter) break;
    }
    return count;
  });
}

function putBack(io: Io, stream: Pointer, byte: number): Task<Pointer> {
  const ios = io.ios(stream);
  io.clear(ios, io.state(ios) & ~STATE.eof);
  return counted(io, stream, function* (reader): Task<number> {
    if ((yield* io.back(reader.buffer, byte)) === EOF) reader.state |= STATE.bad;
    return 0;
  });
}

function assign({ strings }: Io, string: Pointer, text: string): Task<void> {
  return strings.changing(() => strings.assign(string, pieceOf(text)));
}

function stringLine(io: Io, stream: Pointer, string: Pointer, delimiter = NEWLINE): Task<Pointer> {
  return extract(io, stream, false, function* (reader): Task<void> {
    const text = yield* reader.while((next) => next !== (delimiter & 0xff));
    const ended = reader.state === 0 && (yield* reader.next(true)) !== EOF;
    reader.require(ended || text !== "");
    yield* assign(io, string, text);
  });
}

/** A word of at most the stream's width less `reserved`, and at most `limit`. */
function* word(reader: Reader, reserved: number, limit = Infinity): Task<string> {
  const width = reader.io.takeWidth(reader.ios);
  const most = Math.min(width > 0 ? width : Infinity, limit) - reserved;
  const text = yield* reader.while((next) => !isSpace(next), most);
  reader.require(text !== "");
  return text;
}

function arrayWord(io: Io, stream: Pointer, target: Pointer, size = Infinity): Task<Pointer> {
  return extract(io, stream, true, function* (reader): Task<void> {
    io.libc.buffers.writeString(target, yield* word(reader, 1, size));
  });
}

function skipSpace(io: Io, stream: Pointer): Task<Pointer> {
  return extract(io, stream, false, function* (reader): Task<void> {
    yield* reader.while(isSpace);
  });
}

/** Moves characters to a buffer, up to a delimiter. It fails if there are none. */
function* pour(reader: Reader, target: Pointer, delimiter?: number): Task<number> {
  const count = target.address === 0 ? 0 : yield* reader.io.pour(reader.buffer, target, delimiter);
  yield* reader.next(false);
  reader.require(count > 0);
  return count;
}

function* readSome(io: Io, stream: Pointer, target: Pointer, size: bigint): Task<number> {
  yield* counted(io, stream, function* (reader): Task<number> {
    const available = yield* io.available(reader.buffer);
    if (available < 0) reader.state |= STATE.eof;
    const text = yield* reader.while(() => true, Math.min(available, Number(size)));
    io.libc.buffers.write(target, text);
    return text.length;
  });
  return io.fields.long(stream, COUNT);
}

function* synchronise(io: Io, stream: Pointer): Task<number> {
  let result = -1;
  yield* extract(io, stream, false, function* (reader): Task<void> {
    if ((yield* io.sync(reader.buffer)) === -1) reader.state |= STATE.bad;
    else result = 0;
  });
  return result;
}

function members(): FunctionTable {
  const lines = (name: string, whole: boolean): FunctionTable => ({
    [`${name}EPcl`]: eager("ptr(ptr, ptr, long)", (io, ...to) => line(io, ...to, NEWLINE, whole)),
    [`${name}EPclc`]: eager("ptr(ptr, ptr, long, int)", (io, ...to) => line(io, ...to, whole)),
  });
  return {
    ...numberExtractors(),
    ...lines("3get", false),
    ...lines("7getline", true),
    "rsEPFRSiS_E": applier(false, { [`_ZSt2ws${STREAM}`]: skipSpace }),
    "K6gcountEv": direct("long(ptr)", ({ fields }, stream) => fields.long(stream, COUNT)),
    "3getEv": eager("int(ptr)", (io, stream) => character(io, stream, true)),
    "4peekEv": eager("int(ptr)", (io, stream) => character(io, stream, false)),
    "3getERc": eager("ptr(ptr, ptr)", function* (io, stream, target): Task<Pointer> {
      const next = yield* character(io, stream, true);
      if (next !== EOF) io.fields.setByte(target, 0, next);
      return stream;
    }),
    "4readEPcl": eager(
      "ptr(ptr, ptr, long)",
      (io, stream, target, size) =>
        counted(io, stream, function* (reader): Task<number> {
          const text = yield* reader.while(() => true, Number(size));
          reader.require(text.length >= size);
          io.libc.buffers.write(target, text);
          return text.length;
        }),
    ),
    "8readsomeEPcl": eager("long(ptr, ptr, long)", readSome),
    "4syncEv": eager("int(ptr)", synchronise),
    [`3getER${STREAMBUF}`]: eager("ptr(ptr, ptr)", (io, stream, target) => {
      return counted(io, stream, (reader) => pour(reader, target, NEWLINE));
    }),
    [`3getER${STREAMBUF}c`]: eager("ptr(ptr, ptr, int)", (io, stream, target, delimiter) => {
      return counted(io, stream, (reader) => pour(reader, target, delimiter & 0xff));
    }),
    [`rsEP${STREAMBUF}`]: eager("ptr(ptr, ptr)", (io, stream, target) => {
      return extract(io, stream, true, (reader) => pour(reader, target));
    }),
    "6sentryC*ERSib": eager("void(ptr, ptr, int)", function* (io, sentry, stream, raw): Task<void> {
      yield* extract(io, stream, raw === 0);
      io.fields.setByte(sentry, 0, Number(io.state(io.ios(stream)) === 0));
    }),
    "6ignoreEv": eager("ptr(ptr)", (io, stream) => ignore(io, stream, 1n, EOF)),
    "6ignoreEl": eager("ptr(ptr, long)", (io, stream, limit) => ignore(io, stream, limit, EOF)),
    "6ignoreEli": eager("ptr(ptr, long, int)", ignore),
    "5ungetEv": eager("ptr(ptr)", (io, stream) => putBack(io, stream, EOF)),
    "7putbackEc": eager("ptr(ptr, int)", (io, stream, byte) => putBack(io, stream, byte & 0xff)),
  };
}

/** The members of `std::istream`, and the operators and manipulators that read from one. */
export function inputFunctions(): FunctionTable {
  const operators = (kind: "R" | "P"): string =>
    [`_ZStrs${STREAM}${kind}S3_`]
      .concat(["a", "h"].map((type) =>
        `_ZStrsISt11char_traitsIcEERSt13basic_istreamIcT_ES5_${kind}${type}`
      ))
      .join(" ");
  return {
    ...classMembers("Si", members()),
    ...sharedFunctions("input"),
    [`_ZSt2ws${STREAM}`]: eager("ptr(ptr)", skipSpace),
    [operators("R")]: eager(
      "ptr(ptr, ptr)",
      (io, stream, target) =>
        extract(io, stream, true, function* (reader): Task<void> {
          const next = yield* reader.next(true);
          reader.require(next !== EOF);
          if (next !== EOF) io.fields.setByte(target, 0, next);
        }),
    ),
    [operators("P")]: eager("ptr(ptr, ptr)", arrayWord),
    "_ZSt17__istream_extractRSiPcl": eager("void(ptr, ptr, size)", arrayWord),
    [`_ZStrs${STREAM_AND_STRING}`]: eager(
      "ptr(ptr, ptr)",
      (io, stream, string) =>
        extract(io, stream, true, function* (reader): Task<void> {
          yield* assign(io, string, yield* word(reader, 0));
        }),
    ),
    [`_ZSt7getline${STREAM_AND_STRING}`]: eager("ptr(ptr, ptr)", stringLine),
    [`_ZSt7getline${STREAM_AND_STRING}S4_`]: eager("ptr(ptr, ptr, int)", stringLine),
  };
}
