// What is asked for, and where.
import type { CodeAction } from "vscode-languageserver/node";

export interface Family {
  readonly name: string;
  /** A code action kind, or `rename`. */
  readonly kind: string;
  /** The least share of sites, in percent, that must get a correct edit. */
  readonly floor: number;
  /** The kinds of place at which it is asked for (see Judge.java). */
  readonly places: readonly string[];
  /** What it may edit: the enclosing member and the imports, one file, or any. */
  readonly reach: "member" | "file" | "project";
  /** jdt.ls has other kinds, so its actions are known by their titles. */
  readonly peerTitle?: RegExp;
  /** Generated members may change what a program prints, and an inverted condition is meant to. */
  readonly changesBehaviour?: boolean;
}

export const FAMILIES: readonly Family[] = [
  {
    name: "extract-variable",
    kind: "refactor.extract.variable",
    floor: 75,
    places: ["expression", "literal"],
    reach: "member",
    peerTitle: /^Extract to local variable/,
  },
  {
    name: "extract-constant",
    kind: "refactor.extract.constant",
    floor: 90,
    places: ["literal"],
    reach: "file",
    peerTitle: /^Extract to constant/,
  },
  {
    name: "extract-field",
    kind: "refactor.extract.field",
    floor: 65,
    places: ["expression"],
    reach: "file",
    peerTitle: /^Extract to field/,
  },
  {
    name: "extract-method",
    kind: "refactor.extract.function",
    floor: 80,
    places: ["statements", "expression"],
    reach: "file",
    peerTitle: /^Extract to method/,
  },
  {
    name: "inline-variable",
    kind: "refactor.inline.variable",
    floor: 35,
    places: ["local"],
    reach: "member",
    peerTitle: /^Inline local variable/,
  },
  {
    name: "inline-constant",
    kind: "refactor.inline.constant",
    floor: 50,
    places: ["constant"],
    reach: "project",
    peerTitle: /^Inline Constant/,
  },
  {
    name: "inline-constant-qualified",
    kind: "refactor.inline.constant",
    floor: 30,
    places: ["qualified-constant"],
    reach: "project",
    peerTitle: /^Inline Constant/,
  },
  {
    name: "inline-method",
    kind: "refactor.inline.method",
    floor: 55,
    places: ["call"],
    reach: "project",
    peerTitle: /^Inline Method/,
  },
  {
    // With a receiver or a class before it, or of a method that could be overridden. Most of these
    // use private members that the caller cannot reach.
    name: "inline-method-other",
    kind: "refactor.inline.method",
    floor: 15,
    places: ["other-call"],
    reach: "project",
    peerTitle: /^Inline Method/,
  },
  {
    name: "var-type",
    kind: "refactor.rewrite.varType",
    floor: 55,
    places: ["local"],
    reach: "member",
    peerTitle: /^Change type of/,
  },
  {
    name: "invert-variable",
    kind: "refactor.rewrite.invertVariable",
    floor: 0,
    places: ["local"],
    reach: "member",
    peerTitle: /^Invert local variable/,
  },
  {
    name: "invert-if",
    kind: "refactor.rewrite.invertIf",
    floor: 85,
    places: ["if"],
    reach: "member",
    peerTitle: /^Invert 'if'/,
  },
  {
    name: "invert-condition",
    kind: "refactor.rewrite.invertCondition",
    floor: 85,
    places: ["condition"],
    reach: "member",
    peerTitle: /^Invert conditions/,
    changesBehaviour: true,
  },
  {
    name: "convert-loop",
    kind: "refactor.rewrite.loop",
    floor: 35,
    places: ["for", "foreach"],
    reach: "member",
    peerTitle: /enhanced 'for'|indexed 'for'/i,
  },
  {
    name: "lambda",
    kind: "refactor.rewrite.lambda",
    floor: 70,
    places: ["lambda", "reference", "anonymous"],
    reach: "member",
    peerTitle: /^Convert to (lambda|anonymous class|method reference)/,
  },
  {
    name: "anonymous-to-nested",
    kind: "refactor.rewrite.anonymousToNested",
    floor: 80,
    places: ["anonymous"],
    reach: "file",
    peerTitle: /^Convert anonymous to nested/,
  },
  {
    name: "static-import",
    kind: "refactor.rewrite.staticImport",
    floor: 75,
    places: ["static-call"],
    reach: "file",
    peerTitle: /^Convert to static import/,
  },
  {
    name: "assign-parameter",
    kind: "refactor.assign.field",
    floor: 80,
    places: ["parameter"],
    reach: "file",
    peerTitle: /^Assign (all )?parameters? to new/,
  },
  {
    name: "move",
    kind: "refactor.move",
    floor: 25,
    places: ["static-method", "method", "nested-class"],
    reach: "project",
    peerTitle: /^Move/,
  },
  {
    name: "introduce-parameter",
    kind: "refactor.introduce.parameter",
    floor: 10,
    places: ["expression", "literal"],
    reach: "project",
    peerTitle: /^Introduce Parameter/i,
  },
  {
    name: "change-signature",
    kind: "refactor.change.signature",
    floor: 50,
    places: ["parameter"],
    reach: "project",
    peerTitle: /^Change signature/,
  },
  {
    name: "rename",
    kind: "rename",
    floor: 70,
    places: ["local", "field", "method", "static-method", "class"],
    reach: "project",
  },
  {
    name: "generate",
    kind: "source.generate",
    floor: 90,
    places: ["class", "nested-class"],
    reach: "file",
    peerTitle: /^Generate/,
    changesBehaviour: true,
  },
  {
    name: "override",
    kind: "source.overrideMethods",
    floor: 85,
    places: ["class", "nested-class"],
    reach: "file",
    peerTitle: /^Override/,
    changesBehaviour: true,
  },
  {
    name: "organize-imports",
    kind: "source.organizeImports",
    floor: 0,
    places: ["class"],
    reach: "file",
    peerTitle: /^Organize imports/,
  },
];

export function isOfKind(kind: string | undefined, family: Family): boolean {
  return kind !== undefined && `${kind}.`.startsWith(`${family.kind}.`);
}

export function belongsTo(action: CodeAction, family: Family, isPeer: boolean): boolean {
  if (!isPeer) return isOfKind(action.kind, family);
  const needsItsOwnClient = action.command?.command.startsWith("java.action.");
  return !needsItsOwnClient && (family.peerTitle?.test(action.title) ?? false);
}
