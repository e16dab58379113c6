import type { BlockAddress, Constant } from "../ir/constants.ts";
import { alignUp } from "../ir/data_layout.ts";
import type { Block, GlobalAlias, GlobalValue, GlobalVariable, IrFunction } from "../ir/module.ts";
import type { Maker } from "../memory/allocator.ts";
import { limitReached, unsupported } from "../value/halt.ts";
import type { Pointer } from "../value/pointer.ts";
import { Poison } from "../value/value.ts";
import { evaluateConstant } from "./constants.ts";
import type { Context } from "./context.ts";
import type { HostVariable } from "./host.ts";

/** Prefix data lies where the code would, which most targets align so. */
const PREFIX_ALIGN = 16;

/** The objects of a module's functions, variables and address-taken blocks. */
export class Globals {
  readonly #pointers = new Map<GlobalValue | Block, Pointer>();
  readonly #callees = new Map<number, IrFunction | GlobalAlias>();
  /** What each ifunc that was called has resolved to. */
  readonly resolved: Map<GlobalAlias, IrFunction> = new Map();
  #state: "new" | "begun" | "ready" = "new";

  constructor(readonly context: Context) {}

  /** Gives the globals their addresses, in upstream's order, and then their initial values. */
  layOut(): void {
    if (this.#state === "ready") return;
    if (this.#state === "begun") unsupported("a run after the globals failed to initialise");
    this.#state = "begun";
    const { module, memory, runtime } = this.context;
    for (const definition of module.functions) {
      if (definition.addressTaken) this.pointer(definition);
      const addresses = definition.blockAddresses.toSorted((a, b) => a.block - b.block);
      for (const address of addresses) this.blockAddress(address);
    }
    const hosted = new Map<GlobalVariable, HostVariable | undefined>();
    for (const variable of module.variables) {
      if (variable.initializer === undefined) hosted.set(variable, runtime?.variable?.(variable));
      this.#pointers.set(variable, this.#allocateVariable(variable, hosted.get(variable)));
    }
    for (const variable of module.variables) {
      const pointer = this.pointer(variable);
      hosted.get(variable)?.initialize?.(pointer);
      if (hosted.get(variable) !== undefined || pointer.slot === 0) continue;
      if (variable.initializer !== undefined) {
        this.#initialize(memory.objects.storage(pointer.slot), variable.initializer);
      }
      if (variable.isConstant) memory.objects.setWritable(pointer.slot, false);
    }
    for (const definition of module.functions) {
      if (definition.addressTaken) this.#initializePrefix(definition);
    }
    this.#state = "ready";
  }

  #allocate(maker: Maker, space: number, size: number, align: number, zeroed: boolean): Pointer {
    const { memory: { objects }, module: { layout } } = this.context;
    const allocator = objects.allocator(maker, { pointerBits: layout.pointer(space).bits });
    return objects.allocate(allocator, size, align, zeroed) ??
      limitReached(`Insufficient memory for a global object of ${BigInt(size)} bytes.`);
  }

  #allocateVariable(variable: GlobalVariable, host: HostVariable | undefined): Pointer {
    const { shapes } = this.context;
    const { valueType, type: { addressSpace }, linkage, initializer } = variable;
    if (linkage === "extern_weak" && host === undefined) return shapes.null(addressSpace);
    // LLVM gives a large definition that states no alignment 16 bytes, and its passes count on that.
    const roomy = host !== undefined ||
      initializer !== undefined && shapes.storeSize(valueType) > 16;
    return this.#allocate(
      { kind: "global", symbol: variable },
      addressSpace,
      Math.max(shapes.allocSize(valueType), host?.size ?? 0),
      variable.align || Math.max(shapes.layout.preferredAlign(valueType), roomy ? 16 : 1),
      initializer !== undefined || host !== undefined,
    );
  }

  /** A function's object holds its prefix data, if it has any, and its address is the end of that. */
  #allocateFunction(symbol: IrFunction | GlobalAlias): Pointer {
    const { shapes } = this.context;
    const align = Math.max(symbol.align, shapes.layout.functionPointerAlign);
    const prefix = symbol.kind === "function" ? symbol.prefix : undefined;
    const size = prefix === undefined ? 0 : alignUp(shapes.allocSize(prefix.type), align);
    const maker: Maker = { kind: "global", symbol };
    const start = prefix === undefined ? align : Math.max(align, PREFIX_ALIGN);
    return this.#allocate(maker, symbol.type.addressSpace, size, start, true).plus(size);
  }

  #initializePrefix(definition: IrFunction): void {
    const { memory: { objects }, shapes } = this.context;
    const { prefix } = definition;
    const { slot } = this.pointer(definition);
    if (prefix === undefined || slot === 0) return;
    const end = objects.storage(slot) + objects.size(slot);
    this.#initialize(end - shapes.allocSize(prefix.type), prefix);
    objects.setWritable(slot, false);
  }

  /** Writes a constant over zeroes, without making a value of it: it may be huge. */
  #initialize(start: number, constant: Constant): void {
    const { context } = this;
    const { contents, typed } = context.memory;
    const size = (): number => context.shapes.storeSize(constant.type);
    switch (constant.kind) {
      case "zero":
        return;
      case "string":
        return contents.set(start, constant.bytes);
      case "undef":
        return contents.clear(start, size());
      case "poison":
        return contents.poison(start, size(), new Poison(undefined, "poison initialiser"));
    }
    const piecewise = constant.kind === "aggregate" && typed.eachElement(
      constant.type,
      (_, offset, index) => this.#initialize(start + offset, constant.elements[index]),
    );
    if (!piecewise) typed.write(constant.type, start, evaluateConstant(context, constant));
  }

  /** The pointer to a variable, a function or an ifunc. */
  pointer(symbol: GlobalValue): Pointer {
    if (this.#state === "new") this.layOut();
    const known = this.#pointers.get(symbol);
    if (known !== undefined) return known;
    if (symbol.kind === "variable" || symbol.kind === "alias") {
      unsupported("the address of a symbol that is not a variable or function of this module");
    }
    const { shapes, runtime } = this.context;
    const missing = symbol.kind === "function" && symbol.linkage === "extern_weak" &&
      runtime?.function(symbol, symbol.valueType) === undefined;
    const pointer = missing
      ? shapes.null(symbol.type.addressSpace)
      : this.#allocateFunction(symbol);
    this.#pointers.set(symbol, pointer);
    if (!missing) this.#callees.set(pointer.address, symbol);
    return pointer;
  }

  /** The pointer that a `blockaddress` stands for. */
  blockAddress(address: BlockAddress): Pointer {
    const owner = address.function;
    const block = owner.kind === "function" ? owner.body?.blocks[address.block] : undefined;
    if (owner.kind !== "function" || block === undefined) {
      unsupported("the address of a block that does not exist");
    }
    let pointer = this.#pointers.get(block);
    if (pointer === undefined) {
      const maker: Maker = { kind: "block", function: owner, block };
      pointer = this.#allocate(maker, address.type.addressSpace, 0, 1, true);
      this.#pointers.set(block, pointer);
    }
    return pointer;
  }

  /** The function or ifunc at an address. */
  calleeAt(address: number): IrFunction | GlobalAlias | undefined {
    return this.#callees.get(address);
  }

  /** The address of a block, if it was taken. */
  addressOf(block: Block): number | undefined {
    return this.#pointers.get(block)?.address;
  }
}
