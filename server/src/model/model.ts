// The questions that the rest of the server asks of Java's semantics. Answers are computed on demand and
// remembered for the snapshot. What cannot be found out is an Unknown, never a guess.
import type { Snapshot } from "../project/snapshot.ts";
import type * as tree from "../syntax/tree.ts";
import type { ClassSymbol, JavaSymbol, MethodSymbol, TypeSymbol, VariableSymbol } from "./symbols/symbol.ts";
import type { Platform } from "./types/platform.ts";
import type { Type, Unknown } from "./types/type.ts";

/** A method's types as seen from one use of it. */
export interface Signature {
  readonly parameterTypes: readonly Type[];
  readonly returnType: Type;
  readonly thrownTypes: readonly Type[];
}

/** A call with its overload chosen and its type arguments inferred (JLS 15.12.2). */
export interface ResolvedCall extends Signature {
  readonly kind: "call";
  /** For an anonymous class, the superclass's constructor. */
  readonly method: MethodSymbol;
  /** Written or inferred; for a diamond, the class's come first. */
  readonly typeArguments: readonly Type[];
  /** Whether the trailing arguments are gathered into an array. */
  readonly isVariableArity: boolean;
}

/** The function type of a functional interface type (JLS 9.9). */
export interface FunctionType extends Signature {
  readonly kind: "function";
  /** Without wildcards. */
  readonly interfaceType: Type;
  readonly method: MethodSymbol;
}

/** A `long` is a bigint, and a `char` the number of its code unit. */
export type ConstantValue = number | bigint | boolean | string;

export interface Model {
  readonly snapshot: Snapshot;

  /** The classes and the language level that the node's file sees. */
  platformAt(node: tree.Node): Platform;

  /**
   * What a name denotes or declares. Takes a simple name, or a node that has one: a declaration, a field
   * access, a class type, a call, a method reference. A creation denotes its constructor.
   */
  symbolOf(node: tree.Node): JavaSymbol | Unknown;
  classOf(declaration: tree.ClassDeclaration | tree.ClassBody): ClassSymbol;
  methodOf(declaration: tree.MethodDeclaration): MethodSymbol;
  variableOf(
    declaration: tree.VariableDeclarator | tree.Parameter | tree.TypePattern | tree.EnumConstant,
  ): VariableSymbol;
  /** The innermost class whose body holds the node. */
  enclosingClassOf(node: tree.Node): ClassSymbol | undefined;

  /**
   * The type that javac gives the expression: after inference and capture, so perhaps not one that can be
   * written. A lambda, and a conditional or switch that is a poly expression, have their target's type.
   */
  typeOf(expression: tree.Expression): Type;
  resolveType(node: tree.TypeNode): Type;
  /** The type that the place asks for: an assignment, argument, result, test or index, or a lambda's cast. */
  targetTypeOf(expression: tree.Expression): Type | undefined;
  /** Whether the expression's type depends on its target (JLS 15.2). */
  isPolyExpression(expression: tree.Expression): boolean;
  /** The expression's type if it had no target, as after `var x =`. */
  standaloneTypeOf(expression: tree.Expression): Type;
  resolveCall(call: tree.Invocation): ResolvedCall | Unknown;
  functionTypeOf(expression: tree.Lambda | tree.MethodReference): FunctionType | Unknown;
  /** The value of a constant expression (JLS 15.29); undefined for any other. */
  constantOf(expression: tree.Expression): ConstantValue | undefined;

  // What a simple name would mean if it stood where the node does; undefined if nothing.
  lookUpVariable(name: string, at: tree.Node): VariableSymbol | Unknown | undefined;
  lookUpType(name: string, at: tree.Node): TypeSymbol | Unknown | undefined;
  /** The overloads in the innermost class that has any (JLS 15.12.1), else the statically imported ones. */
  lookUpMethods(name: string, at: tree.Node): readonly MethodSymbol[] | Unknown;
}
