import type { ClassSymbol } from "../symbols/symbol.ts";
import { classType, type Type, unknown } from "./type.ts";

/** The classes that one source set sees, by name. The language itself needs some: `Object`, the boxes. */
export class Platform {
  readonly #types = new Map<string, Type>();

  constructor(
    /** By binary name. */
    readonly findClass: (binaryName: string) => ClassSymbol | undefined,
    readonly languageLevel: number,
  ) {}

  /** The class as a raw type, or with the given type arguments. */
  type(binaryName: string, ...typeArguments: Type[]): Type {
    let type = this.#types.get(binaryName);
    if (!type) {
      const symbol = this.findClass(binaryName);
      type = symbol ? classType(symbol) : unknown(whyMissing(binaryName));
      this.#types.set(binaryName, type);
    }
    return typeArguments.length > 0 && type.kind === "classType"
      ? classType(type.symbol, typeArguments)
      : type;
  }

  get object(): Type {
    return this.type("java.lang.Object");
  }

  get string(): Type {
    return this.type("java.lang.String");
  }
}

export function whyMissing(name: string): string {
  const isJdk = /^java\.lang\.(Object|String)$/.test(name);
  return isJdk
    ? "No JDK was found (set `JAVA_HOME`)"
    : `\`${name.replaceAll("$", ".")}\` is not on the classpath`;
}
