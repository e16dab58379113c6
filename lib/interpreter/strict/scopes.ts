import type { Instruction } from "../../ir/instructions.ts";
import { attachment, type Metadata, type MetadataNode } from "../../ir/metadata.ts";
import type { Body } from "../../ir/module.ts";
import type { Site } from "../../value/site.ts";
import type { Access } from "./pledge.ts";
import { Separation } from "./separation.ts";

/** The scopes of one domain that some `!alias.scope` lists together. */
type Group = readonly Metadata[];

/** The groups that an instruction is in, and those whose every scope its `!noalias` lists. */
interface Roles {
  readonly inside: readonly Group[];
  readonly outside: readonly Group[];
}

const SIDES = ["on one side of an alias scope", "on the other"] as const;

function domainOf(scope: Metadata): Metadata {
  return scope?.kind === "node" ? scope.content.operands[1] : null;
}

/** What the scope metadata of one function says. */
export class ScopeTable {
  readonly #lists = new Map<MetadataNode, Group[]>();
  readonly #groupsOf = new Map<Metadata, Group[]>();
  readonly #roles = new Map<Instruction, Roles>();

  constructor({ blocks }: Body) {
    for (const instruction of blocks.flatMap(({ instructions }) => instructions)) {
      const list = attachment(instruction, "alias.scope");
      if (list === undefined || this.#lists.has(list)) continue;
      const byDomain = Map.groupBy(list.content.operands, domainOf);
      this.#lists.set(list, Array.from(byDomain.values(), (scopes) => this.#intern(scopes)));
    }
  }

  #intern(scopes: Group): Group {
    const known = this.groupsOf(scopes[0])
      .find((group) => group.length === scopes.length && group.every((it) => scopes.includes(it)));
    if (known !== undefined) return known;
    for (const scope of scopes) this.#groupsOf.set(scope, [...this.groupsOf(scope), scopes]);
    return scopes;
  }

  /** The groups that hold a scope. */
  groupsOf(scope: Metadata): readonly Group[] {
    return this.#groupsOf.get(scope) ?? [];
  }

  /** The part that an instruction's accesses take. */
  roles(instruction: Instruction): Roles {
    let roles = this.#roles.get(instruction);
    if (roles === undefined) {
      const list = attachment(instruction, "alias.scope");
      const inside = list && this.#lists.get(list) || [];
      const excluded = new Set(attachment(instruction, "noalias")?.content.operands);
      const outside = [...new Set([...excluded].flatMap((scope) => this.groupsOf(scope)))]
        .filter((group) => !inside.includes(group) && group.every((scope) => excluded.has(scope)));
      this.#roles.set(instruction, roles = { inside, outside });
    }
    return roles;
  }
}

/**
 * The alias scopes of one call. A scope counts from its `llvm.experimental.noalias.scope.decl` to
 * the next. One that is never declared has no stated extent, and is not checked.
 */
export class Scopes {
  readonly #declared = new Set<Metadata>();
  readonly #separations = new Map<Group, Separation>();

  constructor(readonly table: ScopeTable) {}

  /** Begins a new instance of a scope. */
  declare(scope: Metadata, site: Site): void {
    this.#declared.add(scope);
    for (const group of this.table.groupsOf(scope)) {
      if (!group.every((member) => this.#declared.has(member))) continue;
      const pledge = { name: "!noalias", subject: "an instruction", site };
      this.#separations.set(group, new Separation(pledge, SIDES));
    }
  }

  /** Records an access that an instruction makes, itself or through its callee. */
  add(instruction: Instruction, access: Access): void {
    if (instruction.metadata === undefined) return;
    const { inside, outside } = this.table.roles(instruction);
    for (const group of inside) this.#separations.get(group)?.add(access, true);
    for (const group of outside) this.#separations.get(group)?.add(access, false);
  }
}
