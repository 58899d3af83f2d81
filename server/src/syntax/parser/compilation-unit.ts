// Compilation units, packages, imports and modules (JLS 7).
import { Scanner } from "../scanner.ts";
import type { SourceFile, SyntaxProblem } from "../source-file.ts";
import type * as tree from "../tree.ts";
import { Braces } from "./braces.ts";
import { parseMember } from "./declarations.ts";
import { linkChildren } from "./deferred-block.ts";
import { skipAnnotations } from "./lookahead.ts";
import { NONE, Parser } from "./parser.ts";
import { parseAnnotations } from "./types.ts";

type Contents = Pick<tree.CompilationUnit, "package" | "imports" | "types" | "module">;

const EMPTY: Contents = { package: undefined, imports: NONE, types: NONE, module: undefined };
const DIRECTIVES: ReadonlySet<string> = new Set(["requires", "exports", "opens", "uses", "provides"]);

export interface Parsed {
  readonly unit: tree.CompilationUnit;
  /** Grows as skipped bodies are read. */
  readonly problems: readonly SyntaxProblem[];
  readonly deferred: Readonly<Parser["deferred"]>;
}

export function parseCompilationUnit(file: SourceFile): Parsed {
  const scanner = new Scanner(file.text);
  const problems: SyntaxProblem[] = [];
  let parser = new Parser(scanner, problems, true);
  let contents = parseWithinLimits(parser);
  if (problems.length > 0) {
    // Braces may not match, and an error must not spread: the second reading knows where bodies end.
    problems.length = 0;
    parser = new Parser(scanner, problems, true);
    parser.braces = new Braces(file);
    contents = parseWithinLimits(parser);
  }
  const unit: tree.CompilationUnit = {
    kind: "CompilationUnit",
    start: 0,
    end: file.text.length,
    parent: undefined,
    file,
    ...contents,
  };
  linkChildren(unit);
  return { unit, problems, deferred: parser.deferred };
}

function parseWithinLimits(p: Parser): Contents {
  return p.nestedOr(parseContents, () => EMPTY);
}

function parseContents(p: Parser): Contents {
  const packageDeclaration = p.peek(skipAnnotations(p, 0)).text === "package" ? parsePackage(p) : undefined;
  const imports: tree.ImportDeclaration[] = [];
  const members: tree.Member[] = [];
  let module: tree.ModuleDeclaration | undefined;
  while (!p.isAtEnd) {
    if (p.at("import")) imports.push(parseImport(p));
    else if (isModule(p)) module = parseModule(p);
    else if (!p.accept(";")) members.push(parseMember(p));
  }
  return {
    package: packageDeclaration,
    imports,
    types: topLevelClasses(p, members, packageDeclaration),
    module,
  };
}

/** A method outside any class makes the file a compact source file, one implicitly declared class (8.1.8). */
function topLevelClasses(
  p: Parser,
  members: readonly tree.Member[],
  packageDeclaration: tree.PackageDeclaration | undefined,
): tree.ClassDeclaration[] {
  const isCompact = members.some(
    (member) => member.kind === "MethodDeclaration" && member.name.text === "main",
  );
  if (isCompact && !packageDeclaration) return [implicitClass(members)];
  const stray = members.find((member) => member.kind !== "ClassDeclaration");
  if (stray) p.report("A class, interface, enum or record expected", stray);
  return members.filter((member) => member.kind === "ClassDeclaration");
}

function implicitClass(members: readonly tree.Member[]): tree.ClassDeclaration {
  const span = { start: members[0].start, end: members[members.length - 1].end, parent: undefined };
  return {
    kind: "ClassDeclaration",
    ...span,
    classKind: "class",
    isImplicit: true,
    modifiers: NONE,
    name: { kind: "Identifier", ...span, end: span.start, text: "" },
    typeParameters: NONE,
    components: NONE,
    superclass: undefined,
    interfaces: NONE,
    permits: NONE,
    body: { kind: "ClassBody", ...span, constants: NONE, semicolon: undefined, members },
  };
}

function parsePackage(p: Parser): tree.PackageDeclaration {
  const start = p.start;
  const annotations = parseAnnotations(p);
  p.expect("package");
  const name = parseQualifiedName(p);
  return { kind: "PackageDeclaration", start, end: p.expect(";").end, parent: undefined, annotations, name };
}

function parseImport(p: Parser): tree.ImportDeclaration {
  const start = p.next().start;
  const isStatic = p.accept("static");
  const isModuleImport = p.peek(1).kind === "identifier" && p.accept("module");
  const name = parseQualifiedName(p);
  const onDemand = p.accept(".") && p.accept("*");
  return {
    kind: "ImportDeclaration",
    start,
    end: p.expect(";").end,
    parent: undefined,
    isStatic,
    isModule: isModuleImport,
    onDemand,
    name,
  };
}

function parseQualifiedName(p: Parser): tree.QualifiedName {
  const parts = [p.identifier()];
  while (p.peek(1).text !== "*" && p.accept(".")) parts.push(p.identifier());
  return { kind: "QualifiedName", start: parts[0].start, end: p.end, parent: undefined, parts };
}

function isModule(p: Parser): boolean {
  let at = skipAnnotations(p, 0);
  if (p.peek(at).text === "open") at++;
  return p.peek(at).text === "module" && p.peek(at + 1).kind === "identifier";
}

function parseModule(p: Parser): tree.ModuleDeclaration {
  const start = p.start;
  const annotations = parseAnnotations(p);
  p.accept("open");
  p.expect("module");
  const name = parseQualifiedName(p);
  const directives: tree.ModuleDirective[] = [];
  p.expect("{");
  while (DIRECTIVES.has(p.token.text)) directives.push(parseDirective(p));
  return {
    kind: "ModuleDeclaration",
    start,
    end: p.expect("}").end,
    parent: undefined,
    annotations,
    name,
    directives,
  };
}

function parseDirective(p: Parser): tree.ModuleDirective {
  const { start, text } = p.next();
  let isTransitive = false;
  while (p.at("static") || (p.at("transitive") && p.peek(1).kind !== "operator")) {
    if (p.next().text === "transitive") isTransitive = true;
  }
  const name = parseQualifiedName(p);
  const targets = p.accept("to") || p.accept("with") ? p.separated(",", parseQualifiedName) : NONE;
  const keyword = text as tree.ModuleDirective["keyword"];
  return {
    kind: "ModuleDirective",
    start,
    end: p.expect(";").end,
    parent: undefined,
    keyword,
    isTransitive,
    name,
    targets,
  };
}
