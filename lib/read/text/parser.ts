import { LIMITS } from "../../ir/limits.ts";
import { Module } from "../../ir/module.ts";
import { AttributeTable } from "./attributes.ts";
import { GlobalScope } from "./global_scope.ts";
import type { LocalScope } from "./local_scope.ts";
import { NodeTable } from "./node_table.ts";
import { Scanner } from "./scanner.ts";
import { TypeTable } from "./type_table.ts";

/** The state that the parsing functions of this folder share. */
export class Parser extends Scanner {
  readonly module: Module = new Module(this.source.name);
  readonly types: TypeTable = new TypeTable(this);
  readonly globals: GlobalScope = new GlobalScope(this);
  readonly nodes: NodeTable = new NodeTable(this);
  readonly attributes: AttributeTable = new AttributeTable();
  /** The names of the function being read. */
  locals: LocalScope | undefined = undefined;
  #depth = 0;

  /** Goes one level into a type, a constant or a node. */
  enter(): void {
    if (++this.#depth > LIMITS.nesting) {
      this.fail(`nesting is past the limit of ${LIMITS.nesting} levels`);
    }
  }

  /** Comes back from {@link enter}. */
  leave(): void {
    this.#depth--;
  }
}
