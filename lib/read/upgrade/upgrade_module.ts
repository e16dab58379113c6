import type { CallInstruction, Instruction, Operand } from "../../ir/instructions.ts";
import { LoadError } from "../../ir/load_error.ts";
import type { DebugRecord } from "../../ir/metadata.ts";
import {
  type Block,
  type Body,
  type IrFunction,
  type Module,
  numberBody,
} from "../../ir/module.ts";
import { printName } from "../../ir/print/print_name.ts";
import { debugRecord } from "./debug_records.ts";
import { markedAllocas, type OldMarker } from "./lifetime_markers.ts";
import { AttributeUpgrader } from "./upgrade_attributes.ts";
import { IntrinsicUpgrader } from "./upgrade_intrinsics.ts";

/** An `undef` lane of a shuffle mask has meant poison since LLVM 17. */
function upgradeMask(mask: Operand, { constants }: Module): Operand {
  if (mask.kind === "undef") return constants.simple("poison", mask.type);
  if (mask.kind !== "aggregate" || !mask.elements.some(({ kind }) => kind === "undef")) return mask;
  const lanes = mask.elements.map((lane) =>
    lane.kind === "undef" ? constants.simple("poison", lane.type) : lane
  );
  return constants.aggregate(mask.type, lanes);
}

/** Takes out the given instructions. The records before them, and for them, go to the next one. */
function remove(block: Block, removed: ReadonlyMap<Instruction, DebugRecord | undefined>): void {
  let records: DebugRecord[] = [];
  block.instructions = block.instructions.filter((instruction, at, all) => {
    const goes = removed.has(instruction) && at < all.length - 1;
    if (!goes && records.length === 0) return true;
    for (const record of instruction.records ?? []) records.push(record);
    const record = removed.get(instruction);
    if (record !== undefined) records.push(record);
    if (goes) return false;
    instruction.records = records.slice();
    records = [];
    return true;
  });
}

class Upgrader {
  readonly attributes = new AttributeUpgrader();
  readonly intrinsics: IntrinsicUpgrader;

  constructor(readonly module: Module) {
    for (const fn of module.functions) fn.attributes = this.attributes.list(fn.attributes);
    this.intrinsics = new IntrinsicUpgrader(module, this.attributes.pool);
  }

  body(body: Body): Body {
    const { replaced } = this.intrinsics;
    const old: [CallInstruction, IrFunction][] = [];
    for (const { instructions } of body.blocks) {
      for (let at = 0; at < instructions.length; at++) {
        const instruction = instructions[at];
        const { opcode } = instruction;
        if (opcode === "call" || opcode === "invoke" || opcode === "callbr") {
          instruction.attributes = this.attributes.list(instruction.attributes);
          const { callee } = instruction;
          if (callee.kind === "function" && replaced.has(callee)) old.push([instruction, callee]);
        } else if (opcode === "shufflevector") {
          instruction.operands[2] = upgradeMask(instruction.operands[2], this.module);
        }
      }
    }
    const removed = old.length === 0 ? undefined : this.#upgradeCalls(old);
    if (!removed?.size) return body;
    for (const block of body.blocks) remove(block, removed);
    return numberBody(body.arguments, body.blocks);
  }

  /** Rewrites the calls that stay, and gives those that go, each with the record it becomes. */
  #upgradeCalls(calls: [CallInstruction, IrFunction][]): Map<Instruction, DebugRecord | undefined> {
    const { intrinsics } = this;
    const removed = new Map<Instruction, DebugRecord | undefined>();
    const markers: (OldMarker & { base: string })[] = [];
    for (const [call, callee] of calls) {
      this.#checkCall(call, callee);
      const upgrade = intrinsics.replaced.get(callee);
      if (upgrade?.kind === "call") intrinsics.changeCall(call, upgrade.base, upgrade.change);
      else if (upgrade?.kind === "lifetime") {
        markers.push({ call, base: upgrade.base, starts: upgrade.base === "lifetime.start" });
      } else if (upgrade?.kind === "splice") intrinsics.changeSplice(call);
      else removed.set(call, debugRecord(callee.name, call));
    }
    const allocas = markedAllocas(markers);
    for (const { call, base } of markers) {
      const alloca = allocas.get(call);
      if (alloca === undefined) removed.set(call, undefined);
      else intrinsics.changeMarker(call, base, alloca);
    }
    return removed;
  }

  /** A rewrite would hide a malformed call from the verifier. */
  #checkCall(call: CallInstruction, callee: IrFunction): void {
    const { parameters, variadic } = callee.valueType;
    const count = call.argumentCount;
    if (
      call.functionType === callee.valueType &&
      (variadic ? count >= parameters.length : count === parameters.length) &&
      parameters.every((type, at) => type === call.operands[at].type)
    ) return;
    throw new LoadError(`the call does not fit the type of @${printName(callee.name)}`, {
      file: this.module.name,
      line: call.line || undefined,
    });
  }
}

/**
 * Turns a module that either reader gave into the IR of LLVM 22, in place. A body that is not yet
 * decoded is upgraded when it is. The data layout stays as written, as the program was made for it.
 */
export function upgradeModule(module: Module): void {
  const upgrader = new Upgrader(module);
  // Which splices there are to declare depends on the calls, so those bodies cannot wait.
  const eager = [...upgrader.intrinsics.replaced.values()].some(({ kind }) => kind === "splice");
  for (const fn of module.functions.slice()) {
    fn.mapBody((body) => upgrader.body(body));
    if (eager) fn.define(fn.body);
  }
}
