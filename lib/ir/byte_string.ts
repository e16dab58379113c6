/** Text in a module is bytes in no fixed encoding. It is held as one code unit for each byte. */

// deno-lint-ignore no-control-regex
const NOT_ASCII = /[^\x00-\x7f]/;

/** Bytes as a byte string. */
export function toByteString(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + 8192));
  }
  return text;
}

/** The bytes of a byte string. */
export function fromByteString(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** A byte string read as UTF-8, for people. */
export function displayText(text: string): string {
  return NOT_ASCII.test(text) ? new TextDecoder().decode(fromByteString(text)) : text;
}

/** The byte string of a text's UTF-8. */
export function encodeText(text: string): string {
  return NOT_ASCII.test(text) ? toByteString(new TextEncoder().encode(text)) : text;
}
