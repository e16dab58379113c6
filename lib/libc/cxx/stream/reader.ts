import type { Task } from "../../../interpreter/host.ts";
import type { Pointer } from "../../../value/pointer.ts";
import { EOF } from "../../stdio/stream.ts";
import { isSpace } from "../../stdlib/number_text.ts";
import type { Io } from "./io.ts";
import { FLAG, IOS, STATE } from "./layout.ts";

/** One extraction from a stream. It gathers the state bits that the stream gets at its end. */
export class Reader {
  state = 0;
  readonly buffer: Pointer;
  readonly flags: number;

  constructor(readonly io: Io, readonly ios: Pointer) {
    this.buffer = io.buffer(ios);
    this.flags = io.fields.int(ios, IOS.flags);
  }

  /** The next character, which is read only if `take`. */
  *next(take: boolean): Task<number> {
    const character = yield* this.io.next(this.buffer, take);
    if (character === EOF) this.state |= STATE.eof;
    return character;
  }

  /** Reads at most `limit` characters, for as long as they are wanted. */
  *while(wanted: (character: number) => boolean, limit = Infinity): Task<string> {
    let text = "";
    for (
      let next;
      text.length < limit && (next = yield* this.next(false)) !== EOF && wanted(next);
    ) {
      text += String.fromCharCode(next);
      yield* this.next(true);
    }
    return text;
  }

  /** Reads at most `limit` characters that are among some. */
  among(characters: string, limit = 1): Task<string> {
    return this.while((next) => characters.includes(String.fromCharCode(next)), limit);
  }

  /** Fails the extraction unless something holds. */
  require(holds: boolean): void {
    if (!holds) this.state |= STATE.fail;
  }
}

/** Does what the sentry does around an extraction. A formatted one skips white space first. */
export function* extract(
  io: Io,
  stream: Pointer,
  formatted: boolean,
  run?: (reader: Reader) => Task<unknown>,
): Task<Pointer> {
  const ios = io.ios(stream);
  const reader = new Reader(io, ios);
  const good = io.state(ios) === 0;
  if (good && formatted && (reader.flags & FLAG.skipws) !== 0) yield* reader.while(isSpace);
  reader.require(good && reader.state === 0);
  if (reader.state === 0 && run !== undefined) yield* run(reader);
  io.flag(ios, reader.state);
  return stream;
}
