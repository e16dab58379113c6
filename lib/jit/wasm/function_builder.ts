import { Expr, LOCAL, place, type Term, typed, W32, type WasmType } from "./expression.ts";
import { isZero } from "./integer_operators.ts";

/** The types of a function's parameters and results. */
export interface WasmSignature {
  readonly parameters: readonly WasmType[];
  readonly results: readonly WasmType[];
}

/** An import by its index, the module's own function `n` as `~n`, or one in the shared table. */
export type CallTarget = number | { readonly entry: number; readonly signature: WasmSignature };

/** The end of a `block`, or the start of a `loop`. One that nothing branches to is not encoded. */
export class Label {
  branches = 0;
  /** How many encoded labels enclose it. */
  height = 0;
  /** The statement that ends it. */
  end = 0;

  constructor(readonly isLoop = false) {}
}

/** One step of a function. It evaluates `inputs`, acts, and sets `outputs`. */
export type Statement =
  & { readonly inputs: readonly Expr[]; readonly outputs: readonly Expr[] }
  & (
    | { readonly kind: "set" | "return"; readonly detail: undefined }
    | { readonly kind: "open" | "close" | "br" | "br_if" | "br_rarely"; readonly detail: Label }
    /** The last label is the default. */
    | { readonly kind: "br_table"; readonly detail: readonly Label[] }
    | { readonly kind: "call"; readonly detail: CallTarget }
    /** The opcode, and the offset of a store. */
    | { readonly kind: "store"; readonly detail: readonly [number, number] }
    | { readonly kind: "copy" | "fill"; readonly detail: undefined }
  );

const NONE: readonly Expr[] = [];

/** Builds one WebAssembly function over as many locals as it likes, and drops unreachable code. */
export class FunctionBuilder {
  readonly statements: Statement[] = [];
  readonly parameters: readonly Expr[];
  /** Whether control can get to the next statement. */
  reachable = true;

  constructor(readonly signature: WasmSignature) {
    this.parameters = signature.parameters.map((type) => this.local(type));
  }

  #add<S extends Statement>(
    kind: S["kind"],
    detail: S["detail"],
    inputs: readonly Expr[] = NONE,
    outputs: readonly Expr[] = NONE,
  ): void {
    // Each caller pairs a kind with its own sort of detail.
    if (this.reachable) this.statements.push({ kind, detail, inputs, outputs } as Statement);
  }

  /** A new local, which must be set on each path before it is read. */
  local(type: WasmType): Expr {
    return new Expr(type, LOCAL);
  }

  /** The expression's value here, in a form that is cheap to use again. */
  let(expr: Expr): Expr {
    if (expr.isConstant || expr.opcode === LOCAL) return expr;
    const local = this.copy(expr);
    local.definition = expr;
    return local;
  }

  /** The expression's value here, in a new local: it stays when the locals that it read change. */
  copy(expr: Expr): Expr {
    const local = this.local(expr.type).knowing(expr.most, expr.zeros);
    this.assign([local], [expr]);
    return local;
  }

  /** Sets locals, all at once. */
  assign(locals: readonly Expr[], values: readonly Expr[]): void {
    if (locals.length > 0) this.#add("set", undefined, values, locals);
  }

  /** Stores the low `bytes` bytes of a value. */
  store(address: Term, offset: number, value: Expr, bytes = value.width / 8): void {
    const opcode = bytes < value.width / 8
      ? (value.type === W32 ? 0x3a : 0x3c) + Math.log2(bytes)
      : 0x36 + W32 - value.type;
    const [base, immediate] = place(address, offset);
    this.#add("store", [opcode, immediate], [base, value]);
  }

  /** `memory.copy` from an address, or `memory.fill` with a byte. */
  bulk(kind: "copy" | "fill", target: Expr, source: Term, size: Term): void {
    this.#add(kind, undefined, [target, typed(W32, source), typed(W32, size)]);
  }

  /** Calls a function, and gives its results. */
  call(target: CallTarget, args: readonly Expr[], results: readonly WasmType[]): Expr[] {
    const outputs = results.map((type) => this.local(type));
    this.#add("call", target, args, outputs);
    return outputs;
  }

  return(...values: Expr[]): void {
    this.#add("return", undefined, values);
    this.reachable = false;
  }

  /** Begins a label's `block` or `loop`. */
  open(label: Label = new Label()): Label {
    this.statements.push({ kind: "open", detail: label, inputs: NONE, outputs: NONE });
    return label;
  }

  /** Ends the innermost label, which must be this one. */
  close(label: Label): void {
    const last = this.statements.at(-1);
    if (last?.kind === "br" && last.detail === label && !label.isLoop) {
      this.statements.pop();
      label.branches--;
      this.reachable = true;
    }
    this.statements.push({ kind: "close", detail: label, inputs: NONE, outputs: NONE });
    if (!label.isLoop && label.branches > 0) this.reachable = true;
  }

  br(label: Label): void {
    if (this.reachable) label.branches++;
    this.#add("br", label);
    this.reachable = false;
  }

  /** Branches if the condition is not zero. `rarely` tells V8 to move the target out of the way. */
  brIf(condition: Expr, label: Label, rarely = false): void {
    if (condition.isZero || !this.reachable) return;
    if (condition.isConstant) return this.br(label);
    label.branches++;
    this.#add(rarely ? "br_rarely" : "br_if", label, [condition]);
  }

  /** Branches to the label at an index, or else to the last. */
  brTable(index: Expr, labels: readonly Label[]): void {
    if (this.reachable) { for (const label of labels) label.branches++; }
    this.#add("br_table", labels, [index]);
    this.reachable = false;
  }

  /** Runs what `body` builds if the condition is not zero. */
  when(condition: Expr, body: () => void, rarely = false): void {
    if (condition.isZero) return;
    const after = this.open();
    if (rarely) {
      const taken = this.open();
      this.brIf(condition, taken, true);
      this.br(after);
      this.close(taken);
    } else this.brIf(isZero(condition), after);
    body();
    this.close(after);
  }

  /** Runs what `body` builds again and again, until it branches to the label that it is given. */
  repeat(body: (done: Label) => void): void {
    const done = this.open();
    const again = this.open(new Label(true));
    body(done);
    this.br(again);
    this.close(again);
    this.close(done);
  }
}
