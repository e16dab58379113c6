import { parameterAttributes } from "../attributes.ts";
import { callingConventionKeyword } from "../calling_conventions.ts";
import type { CallInstruction, Instruction } from "../instructions.ts";
import { intrinsicBaseName, intrinsicOverloads, intrinsicSignature } from "../intrinsics.ts";
import type { IrFunction } from "../module.ts";
import { printName } from "../print/print_name.ts";
import type { AttributeChecker } from "./attribute_checker.ts";
import { intrinsicRules } from "./verify_intrinsic.ts";
import { expectKind } from "./verify_operation.ts";
import { expectType, fail, show } from "./violation.ts";

const INVOKABLE =
  /^(donothing|seh\.|coro\.(resume|destroy|await)|experimental\.(patchpoint|gc\.st))/;

/** Families that only a later pass can lower, and whose signatures differ between LLVM versions. */
const UNSTABLE = /^(coro|instrprof)\./;

/** The attributes that decide how an argument is passed. */
// deno-fmt-ignore
const PASSING = [
  "sret", "byval", "inalloca", "inreg", "alignstack", "swiftself", "swiftasync", "swifterror",
  "preallocated", "byref",
];

/** Whether a function is an intrinsic, known to us or not. */
export function isIntrinsic(fn: IrFunction): boolean {
  return fn.name.startsWith("llvm.");
}

/** Checks a `musttail` call against its caller and the instructions that follow it. */
export function verifyMustTail(
  call: CallInstruction,
  caller: IrFunction,
  following: readonly Instruction[],
): void {
  const { functionType, callee } = call;
  let [result, next]: (Instruction | undefined)[] = [call, following[0]];
  if (next?.opcode === "bitcast" && next.operands[0] === call) [result, next] = following;
  if (next?.opcode !== "ret") fail("a musttail call must be followed by ret");
  if (!next.operands.every((value) => value === result || /undef|poison/.test(value.kind))) {
    fail("the result of a musttail call must be returned");
  }
  if (callee.kind === "asm") fail("inline assembly cannot be called with musttail");
  if (call.callingConvention !== caller.callingConvention) {
    fail("a musttail call must have the calling convention of its caller");
  }
  const isTailConvention = callingConventionKeyword(call.callingConvention).endsWith("tailcc");
  if (isTailConvention && functionType.variadic) fail("a tailcc musttail call cannot be variadic");
  if (isTailConvention || callee.kind === "function" && isIntrinsic(callee)) {
    expectType("the result of a musttail call", call.type, caller.valueType.result);
    return;
  }
  expectType("a musttail call", functionType, caller.valueType);
  functionType.parameters.forEach((_, at) => {
    const [own, passed] = [caller, call].map(({ attributes }) =>
      parameterAttributes(attributes, at)
    );
    const keywords = own.has("byval") || own.has("byref") ? [...PASSING, "align"] : PASSING;
    const wrong = keywords.find((keyword) => own.known.get(keyword) !== passed.known.get(keyword));
    if (wrong) fail(`a musttail call and its caller must agree on ${wrong} of parameter ${at + 1}`);
  });
}

/** Checks calls, and works out once for each intrinsic what its calls must satisfy. */
export class CallChecker {
  readonly #intrinsics = new Map<IrFunction, (call: CallInstruction) => void>();

  constructor(readonly attributes: AttributeChecker) {}

  /** Checks a `call`, an `invoke` or a `callbr` whose operands have been checked. */
  check(call: CallInstruction): void {
    const { functionType, operands, attributes, callee, argumentCount } = call;
    const { parameters, variadic } = functionType;
    this.attributes.types.check(functionType);
    expectKind("the callee", callee.type, "pointer");
    expectType("the result", call.type, functionType.result);
    if (variadic ? argumentCount < parameters.length : argumentCount !== parameters.length) {
      fail(`a call of type ${show(functionType)} cannot have ${argumentCount} arguments`);
    }
    if (attributes.parameters.length > argumentCount) fail("a call has attributes of no argument");
    this.attributes.check(attributes, functionType);
    const intrinsic = callee.kind === "function" && isIntrinsic(callee) ? callee : undefined;
    for (let at = 0; at < argumentCount; at++) {
      const { type } = operands[at];
      if (at >= parameters.length) {
        this.attributes.checkParameter(parameterAttributes(attributes, at), type);
      } else if (type !== parameters[at]) expectType(`argument ${at + 1}`, type, parameters[at]);
      else if (intrinsic === undefined && (type.kind === "metadata" || type.kind === "token")) {
        fail(`only an intrinsic can take ${type.kind}`);
      }
    }
    if (intrinsic !== undefined) return this.#intrinsic(intrinsic)(call);
    if (call.type.kind === "token") fail("only an intrinsic can return a token");
    if (callee.kind === "asm") expectType("the call", functionType, callee.functionType);
    else if (call.opcode === "callbr") fail("callbr can only call inline assembly");
    if (
      attributes.function.has("speculatable") &&
      !(callee.kind === "function" && callee.attributes.function.has("speculatable"))
    ) fail("a call can be speculatable only if its callee is");
  }

  #intrinsic(fn: IrFunction): (call: CallInstruction) => void {
    let check = this.#intrinsics.get(fn);
    if (check !== undefined) return check;
    const name = `@${printName(fn.name)}`;
    let base = intrinsicBaseName(fn.name);
    if (base !== undefined && intrinsicOverloads(base, fn.valueType) === undefined) {
      if (!UNSTABLE.test(base)) {
        fail(`the intrinsic ${name} cannot have the type ${show(fn.valueType)}`);
      }
      base = undefined;
    }
    const immediates = intrinsicSignature(base ?? "")?.immediates ??
      fn.attributes.parameters.flatMap((set, at) => set.has("immarg") ? [at] : []);
    const brokenRule = intrinsicRules(base ?? "", this.attributes.types.layout);
    check = (call): void => {
      if (call.functionType !== fn.valueType) {
        expectType(`the call of ${name}`, call.functionType, fn.valueType);
      }
      if (call.opcode !== "call" && base !== undefined && !INVOKABLE.test(base)) {
        fail(`the intrinsic ${name} cannot be the callee of ${call.opcode}`);
      }
      for (const at of immediates) {
        const { kind } = call.operands[at];
        if (kind !== "integer" && kind !== "float") {
          fail(`argument ${at + 1} of ${name} is immarg, and must be a literal number`);
        }
      }
      const demand = brokenRule(call);
      if (demand !== undefined) fail(`${name} ${demand}`);
    };
    this.#intrinsics.set(fn, check);
    return check;
  }
}
