/** Thrown where a name is malformed, too complex, or uses a part of its grammar that is left out. */
export class Unsure {}

const DEEPEST = 200;
const MOST_WORK = 200_000;
const LONGEST = 1 << 16;

/** Gives up on the name. */
export function unsure(): never {
  throw new Unsure();
}

/** The text, unless it is too long: a few back-references can make one of any length. */
export function bounded(text: string): string {
  return text.length > LONGEST ? unsure() : text;
}

/** A position in a mangled name, and the limits on the work that reading it may take. */
export class Cursor {
  at = 0;
  #depth = 0;
  #work = 0;

  constructor(readonly text: string) {}

  /** The next characters, unread; fewer at the end. */
  peek(count = 1): string {
    return this.text.slice(this.at, this.at + count);
  }

  /** Reads so many characters. */
  take(count = 1): string {
    if (this.at + count > this.text.length) unsure();
    return this.text.slice(this.at, this.at += count);
  }

  /** Reads a prefix if it comes next. */
  eat(prefix: string): boolean {
    if (!this.text.startsWith(prefix, this.at)) return false;
    this.at += prefix.length;
    return true;
  }

  /** Reads a prefix that must come next. */
  expect(prefix: string): void {
    if (!this.eat(prefix)) unsure();
  }

  /** Reads what a sticky pattern matches here, if it does. */
  match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    if (found !== undefined) this.at += found.length;
    return found;
  }

  /** Reads items up to the `E` that ends them. */
  until<T>(item: () => T): T[] {
    const items: T[] = [];
    while (!this.eat("E")) items.push(this.nested(item));
    return items;
  }

  /** Counts work against the limit. */
  spend(work: number): void {
    if ((this.#work += work) > MOST_WORK) unsure();
  }

  /** Reads a part one level down. */
  nested<T>(read: () => T): T {
    this.spend(1);
    if (++this.#depth > DEEPEST) unsure();
    const result = read();
    this.#depth--;
    return result;
  }
}
