/** The words that the text has for DWARF's numbers and for the flags of debug nodes. @module */
import type { BitcodeRecord } from "./record.ts";

/** Names without their prefix. Each has the number after that of the former, unless it gives one. */
const GROUPS: Readonly<Record<string, string>> = {
  TAG: `null array_type class_type entry_point enumeration_type formal_parameter
    imported_declaration=0x8 label=0xa lexical_block member=0xd pointer_type=0xf reference_type
    compile_unit string_type structure_type subroutine_type=0x15 typedef union_type
    unspecified_parameters variant common_block common_inclusion inheritance inlined_subroutine
    module ptr_to_member_type set_type subrange_type with_stmt access_declaration base_type
    catch_block const_type constant enumerator file_type friend namelist namelist_item packed_type
    subprogram template_type_parameter template_value_parameter thrown_type try_block variant_part
    variable volatile_type dwarf_procedure restrict_type interface_type namespace imported_module
    unspecified_type partial_unit imported_unit condition=0x3f shared_type type_unit
    rvalue_reference_type template_alias coarray_type generic_subrange dynamic_type atomic_type
    call_site call_site_parameter skeleton_unit immutable_type format_label=0x4101
    function_template class_template GNU_BINCL GNU_EINCL GNU_template_template_param
    GNU_template_parameter_pack GNU_formal_parameter_pack GNU_call_site GNU_call_site_parameter
    APPLE_property=0x4200 LLVM_ptrauth_type=0x4300 LLVM_annotation=0x6000`,
  LANG: `C89=0x1 C Ada83 C_plus_plus Cobol74 Cobol85 Fortran77 Fortran90 Pascal83 Modula2 Java C99
    Ada95 Fortran95 PLI ObjC ObjC_plus_plus UPC D Python OpenCL Go Modula3 Haskell C_plus_plus_03
    C_plus_plus_11 OCaml Rust C11 Swift Julia Dylan C_plus_plus_14 Fortran03 Fortran08
    RenderScript BLISS Kotlin Zig Crystal C_plus_plus_17=0x2a C_plus_plus_20 C17 Fortran18 Ada2005
    Ada2012 HIP Assembly C_sharp Mojo GLSL GLSL_ES HLSL OpenCL_CPP CPP_for_OpenCL SYCL Metal=0x3d
    Ruby=0x40 Move Hylo Mips_Assembler=0x8001 GOOGLE_RenderScript=0x8e57 BORLAND_Delphi=0xb000`,
  LNAME: `Ada=0x1 BLISS C C_plus_plus Cobol Crystal D Dylan Fortran Go Haskell Java Julia Kotlin
    Modula2 Modula3 ObjC ObjC_plus_plus OCaml OpenCL_C Pascal PLI Python RenderScript Rust Swift
    UPC Zig Assembly C_sharp Mojo GLSL GLSL_ES HLSL OpenCL_CPP CPP_for_OpenCL SYCL Ruby Move Hylo
    Metal=0x2c`,
  ATE: `address=0x1 boolean complex_float float signed signed_char unsigned unsigned_char
    imaginary_float packed_decimal numeric_string edited signed_fixed unsigned_fixed decimal_float
    UTF UCS ASCII`,
  CC: `normal=0x1 program nocall pass_by_reference pass_by_value GNU_renesas_sh=0x40
    GNU_borland_fastcall_i386 BORLAND_safecall=0xb0 BORLAND_stdcall BORLAND_pascal
    BORLAND_msfastcall BORLAND_msreturn BORLAND_thiscall BORLAND_fastcall LLVM_vectorcall=0xc0
    LLVM_Win64 LLVM_X86_64SysV LLVM_AAPCS LLVM_AAPCS_VFP LLVM_IntelOclBicc LLVM_SpirFunction
    LLVM_DeviceKernel LLVM_Swift LLVM_PreserveMost LLVM_PreserveAll LLVM_X86RegCall LLVM_M68kRTD
    LLVM_PreserveNone LLVM_RISCVVectorCall LLVM_SwiftTail LLVM_RISCVVLSCall GDB_IBM_OpenCL=0xff`,
  OP: `addr=0x3 deref=0x6 const1u=0x8 const1s const2u const2s const4u const4s const8u const8s
    constu consts dup drop over pick swap rot xderef abs and div minus mod mul neg not or plus
    plus_uconst shl shr shra xor bra eq ge gt le lt ne skip regx=0x90 fbreg bregx piece deref_size
    xderef_size nop push_object_address call2 call4 call_ref form_tls_address call_frame_cfa
    bit_piece implicit_value stack_value implicit_pointer addrx constx entry_value const_type
    regval_type deref_type xderef_type convert reinterpret LLVM_fragment=0x1000 LLVM_convert
    LLVM_tag_offset LLVM_entry_value LLVM_implicit_pointer LLVM_arg LLVM_extract_bits_sext
    LLVM_extract_bits_zext`,
  MACINFO: "define=1 undef start_file end_file vendor_ext=0xff",
  APPLE_ENUM_KIND: "Closed Open",
};

/** Flags by their bit from 0; `-` is a bit without a name of its own. */
const FLAG_BITS = {
  DIFlag: `- - FwdDecl AppleBlock ReservedBit4 Virtual Artificial Explicit Prototyped
    ObjcClassComplete ObjectPointer Vector StaticMember LValueReference RValueReference
    ExportSymbols - - IntroducedVirtual BitField NoReturn - TypePassByValue TypePassByReference
    EnumClass Thunk NonTrivial BigEndian LittleEndian AllCallsDescribed NameIsSimplified`,
  DISPFlag: `Virtual PureVirtual LocalToUnit Definition Optimized Pure Elemental Recursive
    MainSubprogram Deleted - ObjCDirect`,
};

/** The values of `DIFlag` that take several bits, and come first: name, mask and value. */
const FLAG_FIELDS = [
  ["Private", 3, 1],
  ["Protected", 3, 2],
  ["Public", 3, 3],
  ["SingleInheritance", 3 << 16, 1 << 16],
  ["MultipleInheritance", 3 << 16, 2 << 16],
  ["VirtualInheritance", 3 << 16, 3 << 16],
  ["IndirectVirtualBase", 36, 36],
] as const;

/** The operations of `DIExpression` that take arguments. */
const ONE_ARGUMENT =
  /^DW_OP_(const[us]|deref_size|plus_uconst|regx|breg\d+|LLVM_(tag_offset|entry_value|arg))$/;
const TWO_ARGUMENTS = /^DW_OP_(bregx|LLVM_(convert|fragment|extract_bits_[sz]ext))$/;
/** Three runs of 32 numbered operations. */
const NUMBERED_OPERATIONS = ["lit", "reg", "breg"];
const FIRST_NUMBERED_OPERATION = 0x30;

const groups = new Map<string, Map<number, string>>();

function namesOf(group: string): Map<number, string> {
  let names = groups.get(group);
  if (names !== undefined) return names;
  groups.set(group, names = new Map());
  let next = 0;
  for (const entry of GROUPS[group].split(/\s+/)) {
    const [name, number = next] = entry.split("=");
    names.set(Number(number), `DW_${group}_${name}`);
    next = Number(number) + 1;
  }
  return names;
}

/** The name of a number in a group such as `TAG`; the number itself if it has none. */
export function dwarfName(group: string, value: number): string {
  return namesOf(group).get(value) ?? `${value}`;
}

/** A set of flags as the text spells it. */
export function flagNames(prefix: keyof typeof FLAG_BITS, flags: number): string {
  const words = [];
  for (const [name, mask, value] of prefix === "DIFlag" ? FLAG_FIELDS : []) {
    if ((flags & mask) !== value) continue;
    words.push(prefix + name);
    flags &= ~mask;
  }
  FLAG_BITS[prefix].split(/\s+/).forEach((name, bit) => {
    if (name === "-" || (flags >> bit & 1) === 0) return;
    words.push(prefix + name);
    flags &= ~(1 << bit);
  });
  if (flags !== 0 || words.length === 0) words.push(`${flags >>> 0}`);
  return words.join(" | ");
}

function operationName(code: number): string {
  const run = NUMBERED_OPERATIONS[code - FIRST_NUMBERED_OPERATION >> 5];
  return run ? `DW_OP_${run}${code - FIRST_NUMBERED_OPERATION & 31}` : dwarfName("OP", code);
}

/** The operations and arguments in the record of a `DIExpression`. */
export function expressionWords(record: BitcodeRecord): string[] {
  const words = [];
  for (record.at = 1; record.left > 0;) {
    const name = operationName(record.next());
    words.push(name);
    const count = TWO_ARGUMENTS.test(name) ? 2 : ONE_ARGUMENT.test(name) ? 1 : 0;
    for (let at = 0; at < count && record.left > 0; at++) {
      const isEncoding = at === 1 && name === "DW_OP_LLVM_convert";
      words.push(isEncoding ? dwarfName("ATE", record.next()) : `${record.nextBig()}`);
    }
  }
  return words;
}
