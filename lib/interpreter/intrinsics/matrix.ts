import { parameterAttributes } from "../../ir/attributes.ts";
import { scalarType, type Type } from "../../ir/types.ts";
import { definedPointer } from "../../memory/memory.ts";
import { undefinedBehavior } from "../../value/halt.ts";
import { unsigned } from "../../value/integer.ts";
import type { Pointer } from "../../value/pointer.ts";
import { asLanes, type Value } from "../../value/value.ts";
import type { CallPlan } from "../call_plan.ts";
import { laneBits } from "../instructions/integer.ts";
import { advance } from "./addresses.ts";
import { definedArgument, type Intrinsic, type IntrinsicTable, laneCount } from "./intrinsic.ts";
import { laneFunction } from "./lane_function.ts";

/** The place and alignment of each element. `first` is the position of the pointer argument. */
function elements(plan: CallPlan, type: Type, args: Value[], first: number): [Pointer, number][] {
  const { context, argumentTypes, attributes } = plan;
  const [pointer, strideArgument, , rows] = args.slice(first);
  const height = Number(rows);
  const stride = unsigned(
    laneBits(argumentTypes[first + 1]),
    definedArgument(strideArgument, "The stride"),
  );
  if (stride < height) {
    const message = `The stride ${stride} is less than the matrix's ${height} rows.`;
    undefinedBehavior("invalid-intrinsic-argument", message);
  }
  const size = BigInt(context.shapes.allocSize(scalarType(type)));
  const align = Number(parameterAttributes(attributes, first).integer("align") ?? 1);
  return Array.from({ length: laneCount(plan, type) }, (_, at) => {
    const offset = (BigInt(Math.floor(at / height)) * stride + BigInt(at % height)) * size;
    const place = advance(context, argumentTypes[first], definedPointer(pointer), offset);
    return [place, at === 0 ? align : 1];
  });
}

const multiply: Intrinsic = (plan) => {
  const { result } = plan.type;
  const prefix = scalarType(result).kind === "float" ? "f" : "";
  const [add, mul] = ["add", "mul"]
    .map((name) => laneFunction(plan, prefix + name, [result, result], result));
  return ([a, b, rows, inner]) => {
    const [height, depth] = [Number(rows), Number(inner)];
    return Array.from({ length: laneCount(plan, result) }, (_, at) => {
      const [row, column] = [at % height, Math.floor(at / height)];
      return asLanes(b).slice(column * depth, (column + 1) * depth)
        .map((factor, step) => mul([asLanes(a)[step * height + row], factor]))
        .reduce((sum, product) => add([sum, product]));
    });
  };
};

/** The intrinsics on matrices, which vectors hold column by column. */
export function matrixIntrinsics(): IntrinsicTable {
  return {
    "matrix.multiply": multiply,
    "matrix.transpose": () => ([matrix, rows, columns]) => {
      const [height, width] = [Number(rows), Number(columns)];
      return asLanes(matrix).map((_, at, lanes) =>
        lanes[at % width * height + Math.floor(at / width)]
      );
    },
    "matrix.column.major.load": (plan) => (args) => {
      const { context: { memory }, type: { result } } = plan;
      return elements(plan, result, args, 0)
        .map(([pointer, align]) => memory.load(scalarType(result), pointer, align));
    },
    "matrix.column.major.store": (plan) => (args) => {
      const { context: { memory }, argumentTypes: [type] } = plan;
      elements(plan, type, args, 1).forEach(([pointer, align], at) =>
        memory.store(scalarType(type), pointer, asLanes(args[0])[at], align)
      );
      return undefined;
    },
  };
}
