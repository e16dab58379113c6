import { assert } from "@std/assert";
import { Ajv } from "ajv";
import schema from "../../schemas/compare.schema.json" with { type: "json" };

const ajv = new Ajv().addSchema(schema, "compare");
const text = JSON.stringify(schema);
/** These hold what another schema describes, or keys of their own. */
const OPAQUE = ["event", "context", "counts"];

function keysOf(value) {
  if (typeof value !== "object" || value === null) return [];
  if (Array.isArray(value)) return value.flatMap(keysOf);
  return Object.entries(value)
    .flatMap(([key, inner]) => [key, ...OPAQUE.includes(key) ? [] : keysOf(inner)]);
}

/** An answer as JSON has it, once it is shown to fit a definition and to have no unknown field. */
export function conforms(definition, answer) {
  const json = JSON.parse(typeof answer === "string" ? answer : JSON.stringify(answer));
  const validate = ajv.getSchema(`compare#/definitions/${definition}`);
  assert(validate(json), `${JSON.stringify(json)}: ${ajv.errorsText(validate.errors)}`);
  for (const key of keysOf(json)) assert(text.includes(`"${key}":{`), `the schema lacks ${key}`);
  return json;
}
