// Descriptors (JVMS 4.3) and generic signatures (4.7.9.1) to types.
import { isParameterized } from "../types/substitution.ts";
import {
  arrayOf,
  classType,
  intersectionOf,
  PRIMITIVES,
  type Type,
  type TypeVariable,
  UNBOUNDED,
  unknown,
  VOID,
  wildcard,
} from "../types/type.ts";
import { DeclaredVariable } from "../types/variables.ts";
import type { Platform } from "../types/platform.ts";
import type { TypeOwner } from "./symbol.ts";

const BASE_TYPES: Readonly<Record<string, Type | undefined>> = {
  Z: PRIMITIVES.boolean,
  B: PRIMITIVES.byte,
  S: PRIMITIVES.short,
  C: PRIMITIVES.char,
  I: PRIMITIVES.int,
  J: PRIMITIVES.long,
  F: PRIMITIVES.float,
  D: PRIMITIVES.double,
  V: VOID,
};
const MALFORMED = unknown("A class file has a malformed signature");

export interface SignatureScope {
  readonly platform: Platform;
  typeVariable(name: string): TypeVariable | undefined;
}

/** Every step consumes a character, so a malformed signature ends in an unknown and never in a loop. */
export class SignatureReader {
  constructor(
    readonly text: string,
    readonly scope: SignatureScope,
    private position: number = 0,
  ) {}

  get isAtEnd(): boolean {
    return this.position >= this.text.length;
  }

  accept(character: string): boolean {
    if (this.text[this.position] !== character) return false;
    this.position++;
    return true;
  }

  /** Reads `<T:...>`. The bounds are read when asked for, as they may mention any of the parameters. */
  typeParameters(owner: TypeOwner): TypeVariable[] {
    const parameters: TypeVariable[] = [];
    if (!this.accept("<")) return parameters;
    while (!this.isAtEnd && !this.accept(">")) {
      const name = this.#nameUpTo(":");
      const bounds = new SignatureReader(this.text, this.scope, this.position);
      parameters.push(new DeclaredVariable(name, owner, undefined, () => bounds.#bounds()));
      while (this.accept(":")) if (this.text[this.position] !== ":") this.skipType();
    }
    return parameters;
  }

  /** A reader of its own for the type here, which this one passes over without loading its classes. */
  skipType(): SignatureReader {
    const rest = new SignatureReader(this.text, this.scope, this.position);
    while (this.accept("["));
    if (!"LT".includes(this.text[this.position++])) return rest;
    for (let depth = 0; !this.isAtEnd;) {
      const character = this.text[this.position++];
      if (character === "<") depth++;
      else if (character === ">") depth--;
      else if (character === ";" && depth === 0) break;
    }
    return rest;
  }

  type(): Type {
    const tag = this.text[this.position++];
    if (tag === "[") return arrayOf(this.type());
    if (tag === "L") return this.#classType();
    if (tag !== "T") return BASE_TYPES[tag] ?? MALFORMED;
    const name = this.#nameUpTo(";");
    this.position++;
    return (
      this.scope.typeVariable(name) ??
      unknown(`The type variable \`${name}\` of a class file is not declared`)
    );
  }

  #bounds(): Type {
    const bounds: Type[] = [];
    while (this.accept(":")) if (this.text[this.position] !== ":") bounds.push(this.type());
    return bounds.length > 0 ? intersectionOf(bounds) : this.scope.platform.object;
  }

  #classType(): Type {
    let binaryName = this.#nameUpTo("<.;").replaceAll("/", ".");
    let type = this.#parameterized(binaryName, undefined);
    while (this.accept(".")) {
      binaryName += `$${this.#nameUpTo("<.;")}`;
      type = this.#parameterized(binaryName, type);
    }
    this.position++;
    return type;
  }

  #parameterized(binaryName: string, outer: Type | undefined): Type {
    const typeArguments: Type[] = [];
    if (this.accept("<")) while (!this.isAtEnd && !this.accept(">")) typeArguments.push(this.#typeArgument());
    const raw = this.scope.platform.type(binaryName);
    const enclosing = outer?.kind === "classType" && isParameterized(outer) ? outer : undefined;
    if (raw.kind !== "classType" || (typeArguments.length === 0 && !enclosing)) return raw;
    return classType(raw.symbol, typeArguments, enclosing);
  }

  #typeArgument(): Type {
    if (this.accept("*")) return UNBOUNDED;
    if (this.accept("+")) return wildcard("extends", this.type());
    return this.accept("-") ? wildcard("super", this.type()) : this.type();
  }

  #nameUpTo(terminators: string): string {
    const start = this.position;
    while (!this.isAtEnd && !terminators.includes(this.text[this.position])) this.position++;
    return this.text.slice(start, this.position);
  }
}
