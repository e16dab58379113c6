import { ERRNO } from "../errno.ts";

/** What glibc's `strerror` gives, from 0 on, as far as the numbers are dense and common. */
const TEXTS = "Success|Operation not permitted|No such file or directory|No such process|" +
  "Interrupted system call|Input/output error|No such device or address|Argument list too long|" +
  "Exec format error|Bad file descriptor|No child processes|Resource temporarily unavailable|" +
  "Cannot allocate memory|Permission denied|Bad address|Block device required|" +
  "Device or resource busy|File exists|Invalid cross-device link|No such device|Not a directory|" +
  "Is a directory|Invalid argument|Too many open files in system|Too many open files|" +
  "Inappropriate ioctl for device|Text file busy|File too large|No space left on device|" +
  "Illegal seek|Read-only file system|Too many links|Broken pipe|" +
  "Numerical argument out of domain|Numerical result out of range|Resource deadlock avoided|" +
  "File name too long|No locks available|Function not implemented|Directory not empty|" +
  "Too many levels of symbolic links";

/** What `strerror` says of an error number. */
export function errorText(code: number): string {
  if (code === ERRNO.EOVERFLOW) return "Value too large for defined data type";
  if (code === ERRNO.EILSEQ) return "Invalid or incomplete multibyte or wide character";
  return TEXTS.split("|")[code] ?? `Unknown error ${code}`;
}

/** Whether `strerror` has words for an error number. */
export function isKnownError(code: number): boolean {
  return !errorText(code).startsWith("Unknown");
}
