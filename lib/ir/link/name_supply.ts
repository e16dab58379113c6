/** Hands out each name once, and a numbered form of it after that. */
export class NameSupply {
  readonly #reserved: Set<string>;
  /** The last number used with each name that was taken. */
  readonly #taken = new Map<string, number>();

  /** No numbered form will be one of `wanted`, which are all the names that may be asked for. */
  constructor(wanted: Iterable<string>) {
    this.#reserved = new Set(wanted);
  }

  /** `name` the first time, then `name.1` and so on. The empty name is no name, and stays. */
  take(name: string): string {
    let number = this.#taken.get(name);
    if (name === "" || number === undefined) {
      this.#taken.set(name, 0);
      return name;
    }
    while (this.#reserved.has(`${name}.${++number}`));
    this.#taken.set(name, number);
    return `${name}.${number}`;
  }
}
