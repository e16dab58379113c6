import { parameterAttributes } from "../../ir/attributes.ts";
import { PTR } from "../../ir/types.ts";
import type { Allocator } from "../../memory/allocator.ts";
import type { Pointer } from "../../value/pointer.ts";
import type { Site } from "../../value/site.ts";
import { asElements, Poison, type Value } from "../../value/value.ts";
import type { Frame } from "../frame.ts";
import { allocateOnStack } from "../stack.ts";
import { type Place, Placement } from "./placement.ts";
import { type Cursor, NO_ARGUMENT, type VaLists } from "./va_list.ts";

/** The most that any target aligns an argument to. */
const STACK_ALIGN = 64;

/**
 * Puts a frame's variadic arguments in stack objects, where the code that clang makes of `va_arg`
 * looks for them. Registers that took none hold poison, and the stack ends with the last one.
 */
export function saveArguments(
  lists: VaLists,
  frame: Frame,
  allocator: Allocator,
  site: Site,
): Cursor {
  const { context, convention, registersSize } = lists;
  const { shapes, memory } = context;
  const { argumentTypes, attributes } = frame.plan;
  const named = argumentTypes.length - frame.variadic.length;
  const placement = new Placement(convention, shapes);
  const stores: [Place, Value][] = [];
  const copies: [offset: number, source: Value, size: number][] = [];
  const allocate = (size: number): Pointer => {
    const object = allocateOnStack(context, allocator, size, STACK_ALIGN);
    frame.objects.push(object);
    return object;
  };
  const place = (at: number, value: Value | undefined): void => {
    const set = parameterAttributes(attributes, at);
    const copied = set.type("byval");
    if (copied !== undefined && convention.copiesApart) {
      if (value === undefined) return;
      const copy = allocate(shapes.allocSize(copied));
      memory.copy(copy, value, shapes.allocSize(copied));
      for (const part of [placement.next(PTR)].flat()) stores.push([part, copy]);
    } else if (copied !== undefined) {
      const size = shapes.allocSize(copied);
      const align = Number(set.integer("align") ?? shapes.layout.abiAlign(copied));
      const offset = placement.block(size, align);
      if (value !== undefined) copies.push([offset, value, size]);
    } else if (!(convention.list === "aarch64" && set.has("sret")) && !set.has("nest")) {
      let type = argumentTypes[at];
      if (value !== undefined && shapes.storeSize(type) > (convention.largest ?? Infinity)) {
        const copy = allocate(shapes.storeSize(type));
        memory.store(type, copy, value);
        [type, value] = [PTR, copy];
      }
      const places = placement.next(type, Number(set.integer("alignstack") ?? 0));
      if (value === undefined) return;
      const values = Array.isArray(places) ? asElements(value) : [value];
      [places].flat().forEach((part, index) => stores.push([part, values[index]]));
    }
  };
  for (let at = 0; at < named; at++) place(at, undefined);
  const { general, vector } = placement;
  placement.stack = 0;
  frame.variadic.forEach((value, at) => place(named + at, value));

  const stack = allocate(placement.stack);
  const registers = registersSize > 0 ? allocate(registersSize) : stack;
  memory.set(registers, new Poison(site, NO_ARGUMENT), registersSize);
  for (const [part, value] of stores) {
    const pointer = (part.inRegisters ? registers : stack).plus(part.offset);
    memory.contents.clear(memory.access(pointer, part.span, 1, true), part.span);
    memory.store(part.type, pointer.plus(placement.padding(part)), value);
  }
  for (const [offset, source, size] of copies) memory.copy(stack.plus(offset), source, size);
  return { registers, stack, general, vector };
}
