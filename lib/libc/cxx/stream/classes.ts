import type { Task } from "../../../interpreter/host.ts";
import { hostObject } from "../../../interpreter/program.ts";
import { lowMask } from "../../../numeric/integer.ts";
import { fromBoolean } from "../../../value/integer.ts";
import { NULL, Pointer } from "../../../value/pointer.ts";
import type { Libc } from "../../libc.ts";
import type { FunctionTable, LibraryFunction, VariableTable } from "../../library_function.ts";
import { Streams } from "../../stdio/streams.ts";
import { deletingDestructor } from "../abi/standard_exceptions.ts";
import { classInfo, multipleInfo, polymorphicClass } from "../abi/type_variables.ts";
import { Fields } from "../../fields.ts";
import { pieceOf } from "../string/strings.ts";
import { classMembers, memberNames, pointerArray, Symbols } from "../symbols.ts";
import { constructIos, initializeIos } from "./basic_ios.ts";
// deno-fmt-ignore
import {
  constructBuffer, constructStringBuffer, destroyStringBuffer, OPEN_MODE, OWN_STRING, PATH_STRING,
  textMembers,
} from "./buffers.ts";
import { direct, eager } from "./eager.ts";
import { FileDevice } from "./file_device.ts";
import type { Io } from "./io.ts";
// deno-fmt-ignore
import {
  BASE_OFFSET, BASIC_IOS, BUFFER, COUNT, FILEBUF, fileLayout, FLAG, forChar, forString, IOS,
  IOS_BASE, MODE, STATE, STDIOBUF,
} from "./layout.ts";
import { StringDevice } from "./string_device.ts";
import { swapFileBuffers, swapIos, swapStringBuffers, swapWords } from "./swap.ts";

/** A class of streams: the members of a direction, perhaps a buffer, and then `basic_ios`. */
interface StreamClass {
  readonly type: string;
  readonly direction: Direction;
  readonly holds?: "string" | "file";
}

interface Direction {
  readonly type: string;
  readonly prefix: string;
  readonly size: number;
  /** The mode that its constructors always add. */
  readonly forced: number;
}

const INPUT: Direction = { type: "Si", prefix: "i", size: 16, forced: MODE.in };
const OUTPUT: Direction = { type: "So", prefix: "o", size: 8, forced: MODE.out };
const BOTH: Direction = { type: "Sd", prefix: "", size: 24, forced: 0 };
/** The size of one part of a stream's virtual table, and where in it objects point. */
const [PART, POINT] = [40, 24];

function streamClasses(): StreamClass[] {
  return [INPUT, OUTPUT, BOTH].flatMap((direction): StreamClass[] => [
    { type: direction.type, direction },
    { type: forString(`basic_${direction.prefix}stringstream`), direction, holds: "string" },
    { type: forChar(`basic_${direction.prefix}fstream`), direction, holds: "file" },
  ]);
}

function iosOffset({ direction, holds }: StreamClass, libc: Libc): number {
  const file = fileLayout(libc.context.module.triple).size;
  return direction.size + (holds === undefined ? 0 : holds === "file" ? file : BUFFER.stringSize);
}

/**
 * The ABI's table of tables, as the part of the class's own table that each entry is like: the
 * stream's, that of the `ostream` within an `iostream`, or that of `basic_ios`.
 */
function tableParts({ direction, holds }: StreamClass): number[] {
  if (direction !== BOTH) return holds ? [0, 0, 1, 1] : [0, 1];
  const plain = [0, 0, 2, 1, 2, 2, 1];
  return holds ? [0, ...plain, 2, 1] : plain;
}

function ownTable(libc: Libc, kind: StreamClass, index: number): Pointer {
  const table = libc.state(Symbols).variable(`_ZTV${kind.type}`);
  return table.plus(tableParts(kind)[index] * PART + POINT);
}

/** Sets up all but the buffer itself. A base object gets `tables` from its derived class. */
function construct(
  libc: Libc,
  kind: StreamClass,
  self: Pointer,
  buffer: Pointer,
  tables?: Pointer,
): Pointer {
  const fields = libc.state(Fields);
  const { length } = tableParts(kind);
  // The standard streams are made while the library's own tables may still be blank.
  const table = (index: number): Pointer =>
    tables ? fields.pointer(tables, index * fields.word) : ownTable(libc, kind, index);
  const ios = self.plus(tables ? fields.long(table(0), BASE_OFFSET) : iosOffset(kind, libc));
  if (tables === undefined) constructIos(libc, ios);
  fields.setPointer(self, 0, table(0));
  if (kind.direction !== OUTPUT) fields.setLong(self, COUNT, 0);
  if (kind.direction === BOTH) fields.setPointer(self, INPUT.size, table(length - 1));
  fields.setPointer(ios, 0, table(length - (kind.direction === BOTH ? 2 : 1)));
  initializeIos(libc, ios, buffer);
  return ios;
}

type Setup = (io: Io, buffer: Pointer, first: Pointer, mode: number) => Task<void>;

/** Both constructors with some parameters: a pointer, a mode, or both. */
function constructors(
  kind: StreamClass,
  mangled: string,
  kinds: string[],
  setup?: Setup,
): FunctionTable {
  const { direction, holds } = kind;
  const make = (base: boolean): LibraryFunction =>
    eager(
      `void(${["ptr", ...base ? ["ptr"] : [], ...kinds].join(", ")})`,
      function* (io: Io, ...args: unknown[]): Task<void> {
        const [self, ...pointers] = args.filter((value) => value instanceof Pointer);
        const tables = base ? pointers.shift() : undefined;
        const [first = NULL] = pointers;
        const mode = args.find((value) => typeof value === "number") ??
          (direction.forced || MODE.in | MODE.out);
        const buffer = holds ? self.plus(direction.size) : first;
        construct(io.libc, kind, self, buffer, tables);
        if (setup !== undefined) yield* setup(io, buffer, first, mode | direction.forced);
      },
    );
  return { [`C1E${mangled}`]: make(false), [`C2E${mangled}`]: make(true) };
}

/** The members that move and swap streams. `empty` leaves a buffer as one that was moved from. */
function movingMembers(
  kind: StreamClass,
  setup: Setup,
  swapBuffers: (io: Io, a: Pointer, b: Pointer) => void,
  empty: (io: Io, buffer: Pointer) => void,
): FunctionTable {
  const { direction, holds } = kind;
  const own = holds === "string" ? "S4_" : "S2_";
  const swap = (io: Io, self: Pointer, other: Pointer): void => {
    swapIos(io, io.ios(self), io.ios(other));
    if (direction !== OUTPUT) swapWords(io, self, other, COUNT, INPUT.size);
    swapBuffers(io, self.plus(direction.size), other.plus(direction.size));
  };
  return {
    ...constructors(kind, `O${own}`, ["ptr"], function* (io, buffer, other, mode): Task<void> {
      yield* setup(io, buffer, NULL, mode);
      swap(io, buffer.plus(-direction.size), other);
    }),
    [`4swapER${own}`]: direct("void(ptr, ptr)", swap),
    [`aSEO${own}`]: direct("ptr(ptr, ptr)", (io, self, other) => {
      swap(io, self, other);
      empty(io, other.plus(direction.size));
      return self;
    }),
  };
}

function stringMembers(kind: StreamClass): FunctionTable {
  const setup: Setup = (io, buffer, text, mode) =>
    constructStringBuffer(io, buffer, text === NULL ? pieceOf("") : io.strings.whole(text), mode);
  const { size } = kind.direction;
  return {
    ...constructors(kind, "v", [], setup),
    ...constructors(kind, OPEN_MODE, ["int"], setup),
    ...constructors(kind, `RK${OWN_STRING}${OPEN_MODE}`, ["ptr", "int"], setup),
    ...constructors(kind, `O${OWN_STRING}${OPEN_MODE}`, ["ptr", "int"], setup),
    ...movingMembers(kind, setup, swapStringBuffers, (io, buffer) => {
      io.strings.setLength(buffer.plus(BUFFER.string), 0);
      io.libc.state(StringDevice).lay(io, buffer, 0, 0);
    }),
    ...textMembers(size),
    "D*Ev": eager("void(ptr, ...)", (io, self) => destroyStringBuffer(io, self.plus(size))),
  };
}

function fileMembers(kind: StreamClass): FunctionTable {
  const { size, forced } = kind.direction;
  const files = (io: Io): FileDevice => io.libc.state(FileDevice);
  const open = (io: Io, self: Pointer, path: Pointer, mode: number): void => {
    if (files(io).open(self.plus(size), path, mode | forced)) io.clear(io.ios(self), 0);
    else io.flag(io.ios(self), STATE.fail);
  };
  const setup = (path?: (io: Io, given: Pointer) => Pointer): Setup =>
    // deno-lint-ignore require-yield
    function* (io, buffer, given, mode): Task<void> {
      constructBuffer(io, buffer, FILEBUF);
      if (path !== undefined) open(io, buffer.plus(-size), path(io, given), mode);
    };
  return {
    ...constructors(kind, "v", [], setup()),
    ...constructors(kind, `PKc${OPEN_MODE}`, ["ptr", "int"], setup((_, path) => path)),
    ...constructors(
      kind,
      PATH_STRING + OPEN_MODE,
      ["ptr", "int"],
      setup((io, path) => io.strings.data(path)),
    ),
    ...movingMembers(kind, setup(), swapFileBuffers, (io, buffer) => files(io).close(buffer)),
    [`4openEPKc${OPEN_MODE}`]: direct("void(ptr, ptr, int)", open),
    [`4openE${PATH_STRING}${OPEN_MODE}`]: direct("void(ptr, ptr, int)", (io, self, path, mode) => {
      open(io, self, io.strings.data(path), mode);
    }),
    "7is_openEv K7is_openEv": direct("int(ptr)", (io, self) => {
      return fromBoolean(files(io).isOpen(self.plus(size)));
    }),
    "5closeEv": direct("void(ptr)", (io, self) => {
      if (!files(io).close(self.plus(size))) io.flag(io.ios(self), STATE.fail);
    }),
    "D*Ev": direct("void(ptr, ...)", (io, self) => void files(io).close(self.plus(size))),
  };
}

function plainMembers(kind: StreamClass): FunctionTable {
  return {
    ...constructors(kind, "v", []),
    ...constructors(kind, "PSt15basic_streambufIcSt11char_traitsIcEE", ["ptr"]),
    "D*Ev": direct("void(ptr, ...)", () => {}),
  };
}

/** The destructors of a stream as its `ostream` and its `basic_ios` call them, by part of its table. */
function thunkNames({ type, direction }: StreamClass, variant: string): string[] {
  const own = memberNames(type, `${variant}Ev`);
  const within = direction === BOTH ? [`_ZThn16_${own.slice(2)}`] : [];
  return [own, ...within, `_ZTv0_n24_${own.slice(2)}`];
}

function thunks(kind: StreamClass, variant: string): FunctionTable {
  const [own, ...names] = thunkNames(kind, variant);
  return Object.fromEntries(names.map((name) => [
    name,
    eager("void(ptr)", function* ({ fields, symbols }, part): Task<void> {
      const offset = name.startsWith("_ZTh")
        ? -INPUT.size
        : fields.long(fields.pointer(part), BASE_OFFSET);
      yield { callee: symbols.function(own), args: [part.plus(offset)] };
    }),
  ]));
}

/** The members that make and destroy streams, and those of string and file streams. */
export function streamClassFunctions(): FunctionTable {
  const tables = streamClasses().map((kind): FunctionTable => {
    const { type, holds, direction } = kind;
    const own = holds === "string" ? stringMembers : holds === "file" ? fileMembers : plainMembers;
    const buffer = direct("ptr(ptr)", (_, self) => self.plus(direction.size));
    return {
      ...classMembers(type, { ...own(kind), ...holds && { "K5rdbufEv": buffer } }),
      ...deletingDestructor(type),
      ...thunks(kind, "D1"),
      ...thunks(kind, "D0"),
    };
  });
  return Object.assign({}, ...tables);
}

function classVariables(kind: StreamClass): VariableTable {
  const { type, direction, holds } = kind;
  const parts = tableParts(kind);
  const [complete, deleting] = ["D1", "D0"].map((variant) => thunkNames(kind, variant));
  const word = (value: number): Pointer => NULL.at(BigInt(value) & lowMask(64));
  const table = pointerArray(complete.length * PART / 8, (symbols) => {
    const ios = iosOffset(kind, symbols.libc);
    const offsets = direction === BOTH ? [0, INPUT.size, ios] : [0, ios];
    return offsets.flatMap((offset, part) => [
      word(offset === ios ? -ios : ios - offset),
      word(-offset),
      symbols.variable(`_ZTI${type}`),
      symbols.function(complete[part]),
      symbols.function(deleting[part]),
    ]);
  });
  const bases = direction === BOTH
    ? [{ type: INPUT.type, offset: 0 }, { type: OUTPUT.type, offset: INPUT.size }]
    : [{ type: BASIC_IOS, offset: BASE_OFFSET }];
  return {
    ...holds ? classInfo(type, direction.type) : multipleInfo(type, bases),
    [`_ZTV${type}`]: table,
    [`_ZTT${type}`]: pointerArray(
      parts.length,
      ({ libc }) => parts.map((_, index) => ownTable(libc, kind, index)),
    ),
  };
}

function standardStream(name: string, fd: number, flags = 0): VariableTable {
  const kind = { type: fd === 0 ? INPUT.type : OUTPUT.type, direction: fd === 0 ? INPUT : OUTPUT };
  return {
    [`_ZSt${name.length}${name}`]: (libc) => ({
      size: kind.direction.size + IOS.size,
      initialize(self): void {
        // Each use is reported as unsupported.
        if (libc.size.bits !== 64) return;
        const fields = libc.state(Fields);
        const buffer = hostObject(libc.context, `${name}.rdbuf()`, BUFFER.size);
        fields.setPointer(buffer, 0, libc.state(Symbols).virtuals(STDIOBUF));
        libc.state(FileDevice).attach(buffer, libc.state(Streams).original(fd));
        const ios = construct(libc, kind, self, buffer);
        fields.setInt(ios, IOS.flags, fields.int(ios, IOS.flags) | flags);
      },
    }),
  };
}

/** The standard streams, and the type infos and tables of all streams. */
export function streamClassVariables(): VariableTable {
  return Object.assign(
    polymorphicClass(IOS_BASE),
    polymorphicClass(BASIC_IOS, IOS_BASE),
    standardStream("cin", 0),
    standardStream("cout", 1),
    standardStream("cerr", 2, FLAG.unitbuf),
    standardStream("clog", 2),
    ...streamClasses().map(classVariables),
  );
}
