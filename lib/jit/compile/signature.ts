import type { Codec } from "../runtime/mailbox.ts";
import type { Representation } from "../runtime/representation.ts";
import { W32, W64, type WasmType } from "../wasm/expression.ts";
import type { WasmSignature } from "../wasm/function_builder.ts";

/** The values that go into a compiled function and come out of it. */
export interface Ports {
  readonly parameters: readonly (Codec | undefined)[];
  readonly result: Codec | undefined;
}

/** The state of `ROOM` comes first among both the parameters and the results. */
export function wasmSignature(representation: Representation, ports: Ports): WasmSignature {
  const types = (codec: Codec | undefined): WasmType[] =>
    codec === undefined ? [] : representation.forms(codec.type)
      .flatMap(({ parts }): readonly WasmType[] => codec.tagged ? [...parts, W32] : parts);
  return {
    parameters: [W64, ...ports.parameters.flatMap(types)],
    results: [W64, ...types(ports.result)],
  };
}
