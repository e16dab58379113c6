/** What the elementary functions are built from, so that each formula is written once. */

/** Approximate real arithmetic on values of type `T`, with a small relative error in each step. */
export interface Reals<T> {
  readonly one: T;
  readonly two: T;
  ln2(): T;
  ln10(): T;
  integer(value: number): T;
  negate(x: T): T;
  add(x: T, y: T): T;
  subtract(x: T, y: T): T;
  multiply(x: T, y: T): T;
  divide(x: T, y: T): T;
  /** `x * 2 ** power`, for a small integer `power`. */
  scale(x: T, power: number): T;
  sqrt(x: T): T;
  exp(x: T): T;
  expm1(x: T): T;
  log(x: T): T;
  log1p(x: T): T;
  /** `sin(x + quarterTurns * pi / 2)`. */
  sin(x: T, quarterTurns: number): T;
  /** The angle of the point `(x, y)`, where `y` is not negative. */
  angle(y: T, x: T): T;
}
