import type { Runner } from "../../compare/runner.ts";
import { standardRunner } from "../../standard_runner.ts";
import { runOptions } from "../load_program.ts";
import { readSource } from "../read_source.ts";
import type { RunnerValues } from "./options.ts";

/** The runner that a command line asks for. `argv[0]` is no file's name, as those differ. */
export function makeRunner(options: RunnerValues, onRun?: () => void): Runner {
  const { entryFunction, timeout, fakeArgv0 = "program", arg = [] } = options;
  const launch = { entryFunction, timeout, argv: [fakeArgv0, ...arg], readSource };
  return standardRunner({ ...runOptions(options), ...launch }, onRun);
}
