import { fromByteString } from "../../ir/byte_string.ts";
import { type FunctionTable, leaf } from "../library_function.ts";
import { Printer } from "./printer.ts";

/** `printf` and its relatives. */
export function printFunctions(): FunctionTable {
  return {
    "printf": leaf("int(ptr, ...)", (libc) => {
      const printer = new Printer(libc);
      return (format, args) => {
        const text = printer.print(format, args);
        if (text) libc.context.output(1, fromByteString(text));
        return text?.length ?? -1;
      };
    }),
    "puts": leaf("int(ptr)", ({ context, buffers }) => (text) => {
      context.output(1, fromByteString(`${buffers.string(text)}\n`));
      return 1;
    }),
    "putchar": leaf("int(int)", ({ context }) => (byte) => {
      context.output(1, Uint8Array.of(byte));
      return byte & 0xff;
    }),
  };
}
