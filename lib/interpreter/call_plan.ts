import { type AttributeList, type AttributeSet, parameterAttributes } from "../ir/attributes.ts";
import type { CallInstruction } from "../ir/instructions.ts";
import { attachment } from "../ir/metadata.ts";
import type { IrFunction } from "../ir/module.ts";
import { printType } from "../ir/print/print_type.ts";
import type { FunctionType, Type } from "../ir/types.ts";
import { undefinedBehavior, unsupported } from "../value/halt.ts";
import type { Value } from "../value/value.ts";
import type { Code, Operation } from "./code.ts";
import { type Constraints, constraintsOf } from "./constraints.ts";
import type { Context } from "./context.ts";
import type { HostFunction } from "./host.ts";
import { fastMathFilter } from "./instructions/fast_math.ts";
import { intrinsicFunction } from "./intrinsics/table.ts";
import { requireVscaleInRange } from "./vscale_range.ts";

/** The caller's side of a call. */
export interface CallShape {
  readonly type: FunctionType;
  /** Of all arguments, variadic ones included. */
  readonly argumentTypes: readonly Type[];
  readonly attributes: AttributeList;
  readonly callingConvention: number;
  /** The instruction that calls; undefined if a task does. */
  readonly operation: Operation<CallInstruction> | undefined;
  /** Whether attributes are enforced. Those of the entry function are not. */
  readonly checked: boolean;
}

/** A parameter whose pointee is copied for the callee. */
export interface ByValue {
  readonly index: number;
  readonly size: number;
  /** Of the copy. */
  readonly align: number;
  /** That the argument must have. */
  readonly sourceAlign: number;
}

/** Whether a call's `!callees`, if it has one, allows a function. */
function isListedCallee(call: CallInstruction, callee: IrFunction): boolean {
  const listed = attachment(call, "callees")?.content.operands;
  // An entry that is no plain function may stand for any.
  return listed?.some((entry) =>
    entry?.kind !== "value" || entry.value.kind !== "function" || entry.value === callee
  ) ?? true;
}

/** The bytes that `sret` and `byref` make dereferenceable. */
function pointeeSize({ shapes }: Context, sets: readonly AttributeSet[]): number {
  const types = sets.flatMap((set) => set.type("sret") ?? set.type("byref") ?? []);
  return Math.max(0, ...types.map((type) => shapes.storeSize(type)));
}

/** All that can be worked out beforehand about one caller calling one callee. */
export class CallPlan {
  /** The type that the caller expects. */
  readonly type: FunctionType;
  /** Of all arguments, variadic ones included. */
  readonly argumentTypes: readonly Type[];
  /** The call site's attributes. */
  readonly attributes: AttributeList;
  /** The instruction that calls; undefined if a task does. */
  readonly operation: Operation<CallInstruction> | undefined;
  /** Call-site and callee attributes both apply. By argument. */
  readonly arguments: readonly (Constraints | undefined)[];
  /** What is promised of the result. */
  readonly result: Constraints | undefined;
  /** What the call's fast-math flags do to its result. */
  readonly fastMath: ((value: Value) => Value) | undefined;
  /** The `byval` parameters. */
  readonly copies: ByValue[] = [];
  /** The argument that is marked `returned`, or -1. */
  readonly returned: number;
  /** Whether returning is undefined. */
  readonly noReturn: boolean;
  /** Whether unwinding is undefined. */
  readonly noUnwind: boolean;
  /** Whether ending the program is undefined. */
  readonly willReturn: boolean;
  /** The callee's code, if it is defined. */
  readonly code: Code | undefined;
  /** The callee's implementation, if it is only declared. */
  readonly host: HostFunction | undefined;

  /** Ends the run if the call is undefined whatever its arguments, or cannot be made. */
  constructor(readonly context: Context, shape: CallShape, readonly callee: IrFunction) {
    const { type, argumentTypes, attributes, operation, checked } = shape;
    this.type = type;
    this.argumentTypes = argumentTypes;
    this.attributes = attributes;
    this.operation = operation;
    const lists = checked ? [attributes, callee.attributes] : [];
    const sets = argumentTypes.map((_, at) => lists.map((list) => parameterAttributes(list, at)));
    const name = (): string => context.printer.globalName(callee);
    this.arguments = argumentTypes.map((type, at) =>
      constraintsOf(
        type,
        `Argument ${at + 1} of the call`,
        sets[at],
        undefined,
        pointeeSize(context, sets[at]),
      )
    );
    const results = lists.map(({ result }) => result);
    this.result = constraintsOf(
      type.result,
      "The result",
      results,
      operation?.instruction.metadata,
    );
    this.fastMath = operation && fastMathFilter(context, operation.instruction, operation);
    this.returned = sets.findIndex((both) => both.some((set) => set.has("returned")));
    this.noReturn = lists.some((list) => list.function.has("noreturn"));
    this.noUnwind = lists.some((list) => list.function.has("nounwind"));
    this.willReturn = lists.some((list) => list.function.has("willreturn"));
    if (operation !== undefined && !isListedCallee(operation.instruction, callee)) {
      undefinedBehavior("invalid-callee", `The call's !callees does not list ${name()}.`);
    }
    if (callee.isDeclaration) {
      this.host = callee.name.startsWith("llvm.")
        ? intrinsicFunction(this) ?? unsupported(`the intrinsic ${name()}`)
        : context.runtime?.function(callee, type) ?? unsupported(
          `the function ${name()} of type ${printType(type)}, which is declared but not defined; ` +
            "a module that defines it can be added with --extra-module",
        );
      // A declaration's type need not be the real one, so only the run-time can judge it.
    } else {
      this.#checkSignature(name);
      requireVscaleInRange(context, callee);
      this.code = context.code(callee);
      if (checked) this.#planCopies(name);
    }
    if (shape.callingConvention !== callee.callingConvention) {
      const message = `The call's calling convention is not that of ${name()}.`;
      undefinedBehavior("calling-convention-mismatch", message);
    }
  }

  /** C calls a function without a prototype as a variadic one, so the arguments' types decide. */
  #checkSignature(name: () => string): void {
    const { type, argumentTypes, callee: { valueType: own } } = this;
    const unprototyped = type.variadic && !own.variadic && type.result === own.result &&
      argumentTypes.length === own.parameters.length &&
      argumentTypes.every((argument, at) => argument === own.parameters[at]);
    if (type === own || unprototyped) return;
    const message = `A call of type ${printType(type)} goes to ${name()}, ` +
      `which has type ${printType(own)}.`;
    undefinedBehavior("signature-mismatch", message);
  }

  #planCopies(name: () => string): void {
    const { callee, context: { shapes } } = this;
    this.argumentTypes.forEach((_, index) => {
      const ours = parameterAttributes(this.attributes, index);
      const variadic = index >= callee.valueType.parameters.length;
      const theirs = variadic ? ours : parameterAttributes(callee.attributes, index);
      const type = theirs.type("byval");
      if (this.operation !== undefined && !this.#sameCopy(type, ours.type("byval"))) {
        const message = `The call and ${name()} disagree on byval for argument ${index + 1}.`;
        undefinedBehavior("signature-mismatch", message);
      }
      if (type === undefined) return;
      const stated = Math.max(...[theirs, ours].map((set) => Number(set.integer("align") ?? 0)));
      this.copies.push({
        index,
        size: shapes.allocSize(type),
        align: stated || shapes.layout.abiAlign(type),
        sourceAlign: stated || 1,
      });
    });
  }

  /** Linking can leave one struct under two names, so structs agree if their sizes do. */
  #sameCopy(a: Type | undefined, b: Type | undefined): boolean {
    const { shapes } = this.context;
    return a === b ||
      a?.kind === "struct" && b?.kind === "struct" && shapes.allocSize(a) === shapes.allocSize(b);
  }
}

/** The plan of a call instruction for one of its callees. */
export function planCall(operation: Operation<CallInstruction>, callee: IrFunction): CallPlan {
  let plan = operation.plans?.get(callee);
  if (plan === undefined) {
    const { functionType, operands, argumentCount, attributes, callingConvention } =
      operation.instruction;
    plan = new CallPlan(operation.code.context, {
      type: functionType,
      argumentTypes: operands.slice(0, argumentCount).map(({ type }) => type),
      attributes,
      callingConvention,
      operation,
      checked: true,
    }, callee);
    (operation.plans ??= new Map()).set(callee, plan);
  }
  return plan;
}
