import type { Task } from "../../../interpreter/host.ts";
import { fromBoolean } from "../../../value/integer.ts";
import { NULL, type Pointer } from "../../../value/pointer.ts";
import type { Value } from "../../../value/value.ts";
import type { FunctionTable, VariableTable } from "../../library_function.ts";
import { EOF } from "../../stdio/stream.ts";
import { deletingDestructor } from "../abi/standard_exceptions.ts";
import { classInfo } from "../abi/type_variables.ts";
import { type Piece, pieceOf } from "../string/strings.ts";
import { classMembers, memberNames, virtualTable } from "../symbols.ts";
import type { Device } from "./device.ts";
import { direct, eager } from "./eager.ts";
import { FileDevice } from "./file_device.ts";
import type { Io } from "./io.ts";
// deno-fmt-ignore
import {
  BUFFER, FILEBUF, fileLayout, MODE, STDIOBUF, STREAMBUF, STRINGBUF, type Virtual, virtualMember,
  VIRTUALS,
} from "./layout.ts";
import { StringDevice } from "./string_device.ts";

/** `std::string` as a member of `std::__cxx11`'s streams mangles it, and as a file stream's does. */
export const OWN_STRING = "NS_12basic_stringIcS2_S3_EE";
export const PATH_STRING = "RKNSt7__cxx1112basic_stringIcS1_SaIcEEE";
export const OPEN_MODE = "St13_Ios_Openmode";

/** The virtual functions that each of the library's own buffers overrides. */
const OVERRIDDEN: readonly Virtual[] = [
  "seekoff",
  "seekpos",
  "showmanyc",
  "underflow",
  "uflow",
  "pbackfail",
  "overflow",
];

/** A `std::fpos`: an offset and a conversion state. */
export function position(offset: number): Value {
  return [BigInt(offset), 0n];
}

/** Makes a buffer of a class, with no areas. */
export function constructBuffer(io: Io, buffer: Pointer, type: string): void {
  const empty = Array.from({ length: BUFFER.size / 8 - 1 }, () => NULL);
  io.fields.setPointers(buffer, [io.symbols.virtuals(type), ...empty]);
}

export function* constructStringBuffer(
  io: Io,
  self: Pointer,
  text: Piece,
  mode: number,
): Task<void> {
  constructBuffer(io, self, STRINGBUF);
  yield* io.strings.changing(() => io.strings.construct(self.plus(BUFFER.string), text));
  io.libc.state(StringDevice).start(io, self, mode);
}

export function destroyStringBuffer({ strings }: Io, self: Pointer): Task<void> {
  return strings.changing(() => strings.dispose(self.plus(BUFFER.string)));
}

/** The members that a string buffer shares with the streams that hold one, `offset` bytes in. */
export function textMembers(offset: number): FunctionTable {
  const text = (io: Io, self: Pointer): Piece =>
    io.libc.state(StringDevice).text(io, self.plus(offset));
  const copy = (io: Io, result: Pointer, self: Pointer): Task<void> =>
    io.strings.changing(() => io.strings.construct(result, text(io, self)));
  function* reset(io: Io, self: Pointer, piece: Piece): Task<void> {
    const { strings, fields } = io;
    const buffer = self.plus(offset);
    yield* strings.changing(() => strings.assign(buffer.plus(BUFFER.string), piece));
    io.libc.state(StringDevice).start(io, buffer, fields.int(buffer, BUFFER.mode));
  }
  return {
    "K3strEv KR3strEv": eager("void(ptr, ptr)", copy),
    "O3strEv": eager("void(ptr, ptr)", function* (io, result, self): Task<void> {
      yield* copy(io, result, self);
      yield* reset(io, self, pieceOf(""));
    }),
    "K4viewEv": direct("any(ptr)", (io, self) => {
      const { from, size } = text(io, self);
      return [BigInt(size), typeof from === "object" ? from : NULL];
    }),
    [`3strERK${OWN_STRING} 3strEO${OWN_STRING}`]: eager("void(ptr, ptr)", (io, self, string) => {
      return reset(io, self, io.strings.whole(string));
    }),
  };
}

function* readMany(io: Io, self: Pointer, target: Pointer, size: number): Task<number> {
  let count = 0;
  for (let next; count < size && (next = yield* io.next(self, true)) !== EOF;) {
    io.fields.setByte(target, count++, next);
  }
  return count;
}

function baseMembers(): FunctionTable {
  const area = (offset: number): FunctionTable[string] =>
    direct("ptr(ptr)", ({ fields }, self) => fields.pointer(self, offset));
  const bump = (offset: number): FunctionTable[string] =>
    direct("void(ptr, int)", ({ fields }, self, count) => {
      fields.setPointer(self, offset, fields.pointer(self, offset).plus(count));
    });
  const defaults: Record<Virtual, FunctionTable[string]> = {
    imbue: direct("void(ptr, ptr)", () => {}),
    setbuf: direct("ptr(ptr, any, any)", (_, self) => self),
    seekoff: direct("any(ptr, any, any, any)", () => position(-1)),
    seekpos: direct("any(ptr, any, any, any)", () => position(-1)),
    sync: direct("int(ptr)", () => 0),
    showmanyc: direct("long(ptr)", () => 0),
    xsgetn: eager("long(ptr, ptr, size)", readMany),
    underflow: direct("int(ptr)", () => EOF),
    uflow: eager("int(ptr)", function* (io, self): Task<number> {
      if ((yield* io.virtual(self, "underflow")) === EOF) return EOF;
      const get = io.fields.pointer(self, BUFFER.get);
      io.fields.setPointer(self, BUFFER.get, get.plus(1));
      return io.fields.byte(get);
    }),
    pbackfail: direct("int(ptr, any)", () => EOF),
    xsputn: eager("long(ptr, ptr, size)", function* (io, self, text, size): Task<number> {
      let count = 0;
      while (count < size && (yield* io.put(self, io.fields.byte(text, count))) !== EOF) count++;
      return count;
    }),
    overflow: direct("int(ptr, any)", () => EOF),
  };
  return {
    ...Object.fromEntries(virtuals().map((name) => [virtualMember(name), defaults[name]])),
    "C*Ev": direct("void(ptr)", (io, self) => constructBuffer(io, self, STREAMBUF)),
    "D*Ev": direct("void(ptr)", () => {}),
    "K5ebackEv": area(BUFFER.getBegin),
    "K4gptrEv": area(BUFFER.get),
    "K5egptrEv": area(BUFFER.getEnd),
    "K5pbaseEv": area(BUFFER.putBegin),
    "K4pptrEv": area(BUFFER.put),
    "K5epptrEv": area(BUFFER.putEnd),
    "5gbumpEi": bump(BUFFER.get),
    "5pbumpEi": bump(BUFFER.put),
    "4setgEPcS3_S3_": direct("void(ptr, ptr, ptr, ptr)", ({ fields }, self, ...pointers) => {
      fields.setPointers(self.plus(BUFFER.getBegin), pointers);
    }),
    "4setpEPcS3_": direct("void(ptr, ptr, ptr)", ({ fields }, self, begin, end) => {
      fields.setPointers(self.plus(BUFFER.putBegin), [begin, begin, end]);
    }),
    "5sgetcEv": eager("int(ptr)", (io, self) => io.next(self, false)),
    "6sbumpcEv": eager("int(ptr)", (io, self) => io.next(self, true)),
    "6snextcEv": eager("int(ptr)", function* (io, self): Task<number> {
      return (yield* io.next(self, true)) === EOF ? EOF : yield* io.next(self, false);
    }),
    "7sungetcEv": eager("int(ptr)", (io, self) => io.back(self, EOF)),
    "9sputbackcEc": eager("int(ptr, int)", (io, self, byte) => io.back(self, byte & 0xff)),
    "5sputcEc": eager("int(ptr, int)", (io, self, byte) => io.put(self, byte & 0xff)),
    "5sgetnEPcl": eager(
      "long(ptr, ptr, long)",
      (io, self, ...to) => io.virtual(self, "xsgetn", ...to),
    ),
    "5sputnEPKcl": eager(
      "long(ptr, ptr, long)",
      (io, self, ...to) => io.virtual(self, "xsputn", ...to),
    ),
    "9pubsetbufEPcl": eager(
      "ptr(ptr, ptr, long)",
      (io, self, ...to) => io.virtual(self, "setbuf", ...to),
    ),
    "8in_availEv": eager("long(ptr)", (io, self) => io.available(self)),
    [`10pubseekoffE${VIRTUALS.seekoff}`]: eager(
      "any(ptr, long, int, int)",
      (io, self, ...to) => io.virtual(self, "seekoff", ...to),
    ),
    [`10pubseekposE${VIRTUALS.seekpos}`]: eager(
      "any(ptr, long, long, int)",
      (io, self, ...to) => io.virtual(self, "seekpos", ...to),
    ),
    "7pubsyncEv": eager("int(ptr)", (io, self) => io.sync(self)),
  };
}

function overrides(kind: typeof StringDevice | typeof FileDevice): FunctionTable {
  const device = (io: Io): Device => io.libc.state<Device>(kind);
  return {
    [virtualMember("underflow")]: direct(
      "int(ptr)",
      (io, self) => device(io).next(io, self, false),
    ),
    [virtualMember("uflow")]: direct("int(ptr)", (io, self) => device(io).next(io, self, true)),
    [virtualMember("pbackfail")]: direct("int(ptr, int)", (io, self, byte) => {
      return device(io).back(io, self, byte);
    }),
    [virtualMember("overflow")]: eager("int(ptr, int)", function* (io, self, byte): Task<number> {
      if (byte === EOF) return 0;
      return (yield* device(io).write(io, self, String.fromCharCode(byte))) ? byte : EOF;
    }),
    [virtualMember("seekoff")]: direct("any(ptr, long, int, int)", (io, self, offset, ...how) => {
      return position(device(io).seek(io, self, Number(offset), ...how));
    }),
    [virtualMember("seekpos")]: direct("any(ptr, long, any, int)", (io, self, offset, _, mode) => {
      return position(device(io).seek(io, self, Number(offset), 0, mode));
    }),
    [virtualMember("showmanyc")]: direct("long(ptr)", (io, self) => device(io).available(io, self)),
    // A class of the program that derives from a string buffer names this in its table too.
    [virtualMember("setbuf")]: direct("ptr(ptr, any, any)", (_, self) => self),
  };
}

function stringMembers(): FunctionTable {
  const none = pieceOf("");
  return {
    ...overrides(StringDevice),
    ...textMembers(0),
    "C*Ev": eager(
      "void(ptr)",
      (io, self) => constructStringBuffer(io, self, none, MODE.in | MODE.out),
    ),
    [`C*E${OPEN_MODE}`]: eager("void(ptr, int)", (io, self, mode) => {
      return constructStringBuffer(io, self, none, mode);
    }),
    [`C*ERK${OWN_STRING}${OPEN_MODE} C*EO${OWN_STRING}${OPEN_MODE}`]: eager(
      "void(ptr, ptr, int)",
      (io, self, text, mode) => {
        return constructStringBuffer(io, self, io.strings.whole(text), mode);
      },
    ),
    "D*Ev": eager("void(ptr)", destroyStringBuffer),
    "7_M_syncEPcmm": direct("void(ptr, any, size, size)", (io, self, _, get, put) => {
      io.libc.state(StringDevice).lay(io, self, get, put);
    }),
    [`17_M_stringbuf_initE${OPEN_MODE}`]: direct("void(ptr, int)", (io, self, mode) => {
      io.libc.state(StringDevice).start(io, self, mode);
    }),
  };
}

function fileMembers(): FunctionTable {
  const files = (io: Io): FileDevice => io.libc.state(FileDevice);
  return {
    ...overrides(FileDevice),
    "C*Ev": direct("void(ptr)", (io, self) => constructBuffer(io, self, FILEBUF)),
    "D*Ev": direct("void(ptr)", (io, self) => void files(io).close(self)),
    [`4openEPKc${OPEN_MODE}`]: direct("ptr(ptr, ptr, int)", (io, self, path, mode) => {
      return files(io).open(self, path, mode) ? self : NULL;
    }),
    [`4openE${PATH_STRING}${OPEN_MODE}`]: direct("ptr(ptr, ptr, int)", (io, self, path, mode) => {
      return files(io).open(self, io.strings.data(path), mode) ? self : NULL;
    }),
    "5closeEv": direct("ptr(ptr)", (io, self) => files(io).close(self) ? self : NULL),
    "K7is_openEv": direct("int(ptr)", (io, self) => fromBoolean(files(io).isOpen(self))),
  };
}

// The keys of a literal are its type's.
const virtuals = (): Virtual[] => Object.keys(VIRTUALS) as Virtual[];

/** The members of the stream buffers. */
export function bufferFunctions(): FunctionTable {
  return {
    ...classMembers(STREAMBUF, baseMembers()),
    ...classMembers(STRINGBUF, stringMembers()),
    ...classMembers(FILEBUF, fileMembers()),
    ...classMembers("St12__basic_fileIcE", {
      "D*Ev": direct("void(ptr)", () => {}),
      "K7is_openEv": direct("int(ptr)", ({ libc }, self) => {
        const buffer = self.plus(-fileLayout(libc.context.module.triple).file);
        return fromBoolean(libc.state(FileDevice).isOpen(buffer));
      }),
    }),
    ...deletingDestructor(STREAMBUF),
    ...deletingDestructor(STRINGBUF),
    ...deletingDestructor(FILEBUF),
  };
}

/** The type infos and virtual tables of the stream buffers. */
export function bufferVariables(): VariableTable {
  const describe = (type: string, owner: string): VariableTable => {
    const functions = virtuals().map((name) => {
      return memberNames(OVERRIDDEN.includes(name) ? owner : STREAMBUF, virtualMember(name));
    });
    return {
      ...classInfo(type, type === STREAMBUF ? undefined : STREAMBUF),
      [`_ZTV${type}`]: virtualTable(type, [
        ...memberNames(owner, "D1Ev D0Ev").split(" "),
        ...functions,
      ]),
    };
  };
  return {
    ...describe(STREAMBUF, STREAMBUF),
    ...describe(STRINGBUF, STRINGBUF),
    ...describe(FILEBUF, FILEBUF),
    ...describe(STDIOBUF, FILEBUF),
  };
}
