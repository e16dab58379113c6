/** The `int` fields of `struct tm`, in order. */
export const TIME_FIELDS = [
  "second",
  "minute",
  "hour",
  "day",
  "month",
  "year",
  "weekday",
  "yearDay",
  "summer",
] as const;

/** Reads a field of a `struct tm`. A format reads only those that it needs. */
export type TimeFields = (name: typeof TIME_FIELDS[number]) => number;

const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday";
const MONTHS = "January February March April May June July August September October November " +
  "December";

/** The conversions that stand for others, in the C locale. */
const COMPOUND: Readonly<Record<string, string>> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  h: "%b",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  T: "%H:%M:%S",
  x: "%m/%d/%y",
  X: "%H:%M:%S",
};

function modulo(value: number, divisor: number): number {
  return (value % divisor + divisor) % divisor;
}

/** The days from 1970-01-01 to the first of a month, which counts from 0 and may be out of range. */
export function daysBefore(year: number, month: number): number {
  year += Math.floor(month / 12);
  // The calendar repeats every 400 years, which keeps any year within the range of `Date`.
  const cycles = Math.floor(year / 400) - 5;
  return Date.UTC(year - 400 * cycles, modulo(month, 12)) / 86_400_000 + cycles * 146_097;
}

/** The seconds since 1970 of a time in UTC, whose fields may be out of range. */
export function secondsOf(field: TimeFields): number {
  const days = daysBefore(field("year") + 1900, field("month")) + field("day") - 1;
  return ((days * 24 + field("hour")) * 60 + field("minute")) * 60 + field("second");
}

/** ISO 8601: a week belongs to the year of its Thursday. */
function isoWeek(field: TimeFields): { year: number; week: number } {
  const length = (year: number): number => daysBefore(year + 1, 0) - daysBefore(year, 0);
  let year = field("year") + 1900;
  let thursday = field("yearDay") - modulo(field("weekday") - 1, 7) + 3;
  if (thursday < 0) thursday += length(--year);
  else if (thursday >= length(year)) thursday -= length(year++);
  return { year, week: Math.floor(thursday / 7) + 1 };
}

/** Text, or a number with its width and padding. */
function convert(
  letter: string,
  field: TimeFields,
): string | [number, number, string?] | undefined {
  const year = (): number => field("year") + 1900;
  const week = (first: number): number =>
    Math.floor((field("yearDay") + 7 - modulo(field("weekday") - first, 7)) / 7);
  const day = (): string => DAYS.split(" ")[field("weekday")] ?? "?";
  const month = (): string => MONTHS.split(" ")[field("month")] ?? "?";
  // deno-fmt-ignore
  switch (letter) {
    case "a": return day().slice(0, 3);
    case "A": return day();
    case "b": return month().slice(0, 3);
    case "B": return month();
    case "C": return [Math.floor(year() / 100), 2];
    case "d": return [field("day"), 2];
    case "e": return [field("day"), 2, " "];
    case "g": return [modulo(isoWeek(field).year, 100), 2];
    case "G": return [isoWeek(field).year, 1];
    case "H": return [field("hour"), 2];
    case "I": return [field("hour") % 12 || 12, 2];
    case "j": return [field("yearDay") + 1, 3];
    case "k": return [field("hour"), 2, " "];
    case "l": return [field("hour") % 12 || 12, 2, " "];
    case "m": return [field("month") + 1, 2];
    case "M": return [field("minute"), 2];
    case "n": return "\n";
    case "p": return field("hour") < 12 ? "AM" : "PM";
    case "P": return field("hour") < 12 ? "am" : "pm";
    case "s": return [secondsOf(field), 1];
    case "S": return [field("second"), 2];
    case "t": return "\t";
    case "u": return [field("weekday") || 7, 1];
    case "U": return [week(0), 2];
    case "V": return [isoWeek(field).week, 2];
    case "w": return [field("weekday"), 1];
    case "W": return [week(1), 2];
    case "y": return [modulo(year(), 100), 2];
    case "Y": return [year(), 1];
    case "z": return "+0000";
    case "%": return "%";
    default: return undefined;
  }
}

/** `strftime`, with glibc's flags. `zone` gives the name of the time zone. */
export function formatTime(format: string, field: TimeFields, zone: () => string): string {
  const conversion = /%([-_0^]*)(\d{0,4})[EO]?([^])/g;
  return format.replace(conversion, (all: string, flags: string, width: string, letter: string) => {
    const value = letter in COMPOUND
      ? formatTime(COMPOUND[letter], field, zone)
      : letter === "Z"
      ? zone()
      : convert(letter, field) ?? all;
    const [text, least, usual = "0"] = typeof value === "string" ? [value, 0, " "] : value;
    const padding = flags.includes("0") ? "0" : /[-_]/.test(flags) ? " " : usual;
    const padded = String(text).padStart(
      Math.max(+width, flags.includes("-") ? 0 : least),
      padding,
    );
    return flags.includes("^") ? padded.toUpperCase() : padded;
  });
}
