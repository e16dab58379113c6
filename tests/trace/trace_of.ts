import { assert } from "@std/assert";
import { Ajv } from "ajv";
import { Context, readModule, TraceHandler } from "../../mod.ts";
import schema from "../../schemas/trace.schema.json" with { type: "json" };

const ajv = new Ajv({ allowUnionTypes: true, strictRequired: false }).addSchema(schema, "trace");

/** Whether a line is one that the schema allows. */
export const isValid = ajv.getSchema("trace");

function declaredFields({ properties = {}, allOf = [] }) {
  const inherited = allOf.map(({ $ref }) => schema.definitions[$ref.split("/").at(-1)]);
  return [...Object.keys(properties), ...inherited.flatMap(declaredFields)];
}

const FIELDS = new Map(
  Object.entries(schema.definitions).map(([name, each]) => [name, new Set(declaredFields(each))]),
);

/** The events of a trace. Each must be valid, and have no field that the schema leaves out. */
export function parseTrace(text) {
  assert(text.endsWith("\n"));
  return text.slice(0, -1).split("\n").map((line) => {
    const event = JSON.parse(line);
    assert(isValid(event), line);
    assert(Object.keys(event).every((field) => FIELDS.get(event.event).has(field)), line);
    return event;
  });
}

/** Collects chunks, each of which must be whole lines of UTF-8. */
export function collector() {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  const sink = {
    text: "",
    write(chunk) {
      assert(chunk.length === 0 || chunk.at(-1) === 10);
      sink.text += decoder.decode(chunk);
    },
  };
  return sink;
}

/** The text of the trace of a program. */
export function traceText(source, filter = {}, options = {}) {
  const context = new Context(readModule(source), options);
  const sink = collector();
  const trace = new TraceHandler(context, sink.write, filter);
  context.watch(trace);
  trace.end(context.runProgram(["program"]));
  context.dispose();
  return sink.text;
}

/** The events of the trace of a program. */
export function traceOf(source, filter = {}, options = {}) {
  return parseTrace(traceText(source, filter, options));
}
