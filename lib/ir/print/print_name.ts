/** Names and strings, escaped to printable ASCII as LLVM does. @module */

function escapeByte(character: string): string {
  return `\\${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
}

/** A byte string in double quotes. */
export function printString(text: string): string {
  return `"${text.replace(/[^ !#-[\]-~]/g, (each) => each === "\\" ? "\\\\" : escapeByte(each))}"`;
}

/** A name without its `%`, `@` or `$`, in quotes where it needs them. */
export function printName(name: string): string {
  return /^[-a-zA-Z._][-\w.]*$/.test(name) ? name : printString(name);
}

/** The name of an attachment or of named metadata, with its `!`. */
export function printMetadataName(name: string): string {
  return `!${name.replace(/^\d|[^-\w$.]/g, escapeByte)}`;
}
