// The syntax tree. Kinds are named after the productions of the Java Language Specification.
// Offsets count UTF-16 code units of the file's text; `end` is exclusive. Comments are not nodes.
import type { SourceFile } from "./source-file.ts";

export interface Span {
  readonly start: number;
  readonly end: number;
}

interface Base<Kind extends string> extends Span {
  readonly kind: Kind;
  /** Undefined for the compilation unit alone. */
  parent: Node | undefined;
}

// Names

/** A declared name, a label, or a name after a dot. Empty where the name is missing. */
export interface Identifier extends Base<"Identifier"> {
  readonly text: string;
}

/** A simple name used as an expression or qualifier: a variable, a type or a package. */
export interface Name extends Base<"Name"> {
  readonly text: string;
}

export type SimpleName = Identifier | Name;

/** A dotted name in a package, import or module declaration. */
export interface QualifiedName extends Base<"QualifiedName"> {
  readonly parts: readonly Identifier[];
}

// Types (JLS 4)

export type PrimitiveName = "boolean" | "byte" | "short" | "char" | "int" | "long" | "float" | "double";

export interface PrimitiveTypeNode extends Base<"PrimitiveType"> {
  readonly annotations: readonly Annotation[];
  readonly name: PrimitiveName | "void";
}

/** A class, interface or type variable. The qualifier may turn out to be a package. */
export interface ClassTypeNode extends Base<"ClassType"> {
  readonly qualifier: ClassTypeNode | undefined;
  readonly annotations: readonly Annotation[];
  readonly name: Identifier;
  /** Empty for a diamond. */
  readonly typeArguments: readonly TypeNode[] | undefined;
}

export interface ArrayTypeNode extends Base<"ArrayType"> {
  readonly component: TypeNode;
  readonly annotations: readonly Annotation[];
}

export interface WildcardNode extends Base<"Wildcard"> {
  readonly annotations: readonly Annotation[];
  readonly boundKind: "extends" | "super" | undefined;
  readonly bound: TypeNode | undefined;
}

/** `A | B` in a catch clause. */
export interface UnionTypeNode extends Base<"UnionType"> {
  readonly types: readonly TypeNode[];
}

/** `A & B` in a cast. */
export interface IntersectionTypeNode extends Base<"IntersectionType"> {
  readonly types: readonly TypeNode[];
}

export type VarTypeNode = Base<"VarType">;

export type TypeNode =
  | PrimitiveTypeNode
  | ClassTypeNode
  | ArrayTypeNode
  | WildcardNode
  | UnionTypeNode
  | IntersectionTypeNode
  | VarTypeNode;

export interface TypeParameter extends Base<"TypeParameter"> {
  readonly annotations: readonly Annotation[];
  readonly name: Identifier;
  readonly bounds: readonly TypeNode[];
}

// Compilation units (JLS 7)

export interface CompilationUnit extends Base<"CompilationUnit"> {
  readonly file: SourceFile;
  readonly package: PackageDeclaration | undefined;
  readonly imports: readonly ImportDeclaration[];
  readonly types: readonly ClassDeclaration[];
  readonly module: ModuleDeclaration | undefined;
}

export interface PackageDeclaration extends Base<"PackageDeclaration"> {
  readonly annotations: readonly Annotation[];
  readonly name: QualifiedName;
}

export interface ImportDeclaration extends Base<"ImportDeclaration"> {
  readonly isStatic: boolean;
  readonly isModule: boolean;
  readonly onDemand: boolean;
  /** Without the `.*`. */
  readonly name: QualifiedName;
}

export interface ModuleDeclaration extends Base<"ModuleDeclaration"> {
  readonly annotations: readonly Annotation[];
  readonly name: QualifiedName;
  readonly directives: readonly ModuleDirective[];
}

export interface ModuleDirective extends Base<"ModuleDirective"> {
  readonly keyword: "requires" | "exports" | "opens" | "uses" | "provides";
  readonly isTransitive: boolean;
  readonly name: QualifiedName;
  /** The names after `to` or `with`. */
  readonly targets: readonly QualifiedName[];
}

// Declarations (JLS 8, 9)

export type ModifierKeyword =
  | "public"
  | "protected"
  | "private"
  | "abstract"
  | "static"
  | "final"
  | "sealed"
  | "non-sealed"
  | "default"
  | "synchronized"
  | "native"
  | "transient"
  | "volatile"
  | "strictfp";

export interface Modifier extends Base<"Modifier"> {
  readonly keyword: ModifierKeyword;
}

export interface Annotation extends Base<"Annotation"> {
  readonly type: ClassTypeNode;
  readonly elements: readonly ElementValuePair[];
}

export interface ElementValuePair extends Base<"ElementValuePair"> {
  /** Undefined in `@Tag("x")`. */
  readonly name: Identifier | undefined;
  /** An array value is an ArrayInitializer. */
  readonly value: Expression | Annotation;
}

/** Keywords and annotations, in the order written. */
export type Modifiers = readonly (Modifier | Annotation)[];

export type ClassKind = "class" | "interface" | "enum" | "record" | "annotation";

/** Any named class or interface: top level, member or local. */
export interface ClassDeclaration extends Base<"ClassDeclaration"> {
  readonly classKind: ClassKind;
  /** The class of a compact source file, which has no header, no braces and an empty name. */
  readonly isImplicit: boolean;
  readonly modifiers: Modifiers;
  readonly name: Identifier;
  readonly typeParameters: readonly TypeParameter[];
  readonly components: readonly Parameter[];
  readonly superclass: TypeNode | undefined;
  /** What a class implements, or an interface extends. */
  readonly interfaces: readonly TypeNode[];
  readonly permits: readonly TypeNode[];
  readonly body: ClassBody;
}

/** From `{` to `}`. The body of an anonymous class has a creation or an enum constant as its parent. */
export interface ClassBody extends Base<"ClassBody"> {
  readonly constants: readonly EnumConstant[];
  /** Where the `;` after an enum's constants stands. */
  readonly semicolon: number | undefined;
  readonly members: readonly Member[];
}

export interface EnumConstant extends Base<"EnumConstant"> {
  readonly modifiers: Modifiers;
  readonly name: Identifier;
  readonly arguments: readonly Expression[];
  readonly parentheses: Span | undefined;
  readonly body: ClassBody | undefined;
}

export interface FieldDeclaration extends Base<"FieldDeclaration"> {
  readonly modifiers: Modifiers;
  readonly type: TypeNode;
  readonly declarators: readonly VariableDeclarator[];
}

export interface VariableDeclarator extends Base<"VariableDeclarator"> {
  readonly name: Identifier;
  /** Bracket pairs after the name. */
  readonly dimensions: number;
  readonly initializer: Expression | undefined;
}

/** A method, a constructor (no result type) or an annotation's element. */
export interface MethodDeclaration extends Base<"MethodDeclaration"> {
  readonly modifiers: Modifiers;
  readonly typeParameters: readonly TypeParameter[];
  readonly resultType: TypeNode | undefined;
  readonly name: Identifier;
  /** The receiver parameter, `Outer this`, which is not among `parameters`. */
  readonly receiverType: TypeNode | undefined;
  readonly parameters: readonly Parameter[];
  /** Undefined for a record's compact constructor. */
  readonly parentheses: Span | undefined;
  /** Bracket pairs after the parameters. */
  readonly dimensions: number;
  readonly throws: readonly TypeNode[];
  readonly defaultValue: Expression | Annotation | undefined;
  readonly body: Block | undefined;
}

/** A formal, lambda or exception parameter, a record component, or the variable of an enhanced `for`. */
export interface Parameter extends Base<"Parameter"> {
  readonly modifiers: Modifiers;
  /** Undefined in an implicitly typed lambda. Without the `...` of a variable arity parameter. */
  readonly type: TypeNode | undefined;
  readonly isVarargs: boolean;
  readonly name: Identifier;
  readonly dimensions: number;
}

export interface Initializer extends Base<"Initializer"> {
  readonly isStatic: boolean;
  readonly body: Block;
}

/** Text that is no expression, statement or member. Empty where one is missing. */
export type Erroneous = Base<"Erroneous">;

export type Member = FieldDeclaration | MethodDeclaration | Initializer | ClassDeclaration | Erroneous;

// Statements (JLS 14)

export interface Block extends Base<"Block"> {
  readonly statements: readonly Statement[];
}

/** Includes its `;` only where it stands as a statement, not in a `for` header or as a resource. */
export interface LocalVariableDeclaration extends Base<"LocalVariableDeclaration"> {
  readonly modifiers: Modifiers;
  readonly type: TypeNode;
  readonly declarators: readonly VariableDeclarator[];
}

export type EmptyStatement = Base<"EmptyStatement">;

export interface LabeledStatement extends Base<"LabeledStatement"> {
  readonly label: Identifier;
  readonly body: Statement;
}

/** Has no `;` in a `for` header. */
export interface ExpressionStatement extends Base<"ExpressionStatement"> {
  readonly expression: Expression;
}

/** `this(...);` or `super(...);`. */
export interface ConstructorInvocation extends Base<"ConstructorInvocation"> {
  readonly outer: Expression | undefined;
  readonly typeArguments: readonly TypeNode[];
  readonly keyword: "this" | "super";
  readonly arguments: readonly Expression[];
  readonly parentheses: Span;
}

export interface IfStatement extends Base<"IfStatement"> {
  readonly condition: Expression;
  readonly thenBranch: Statement;
  readonly elseKeyword: Span | undefined;
  readonly elseBranch: Statement | undefined;
}

export interface AssertStatement extends Base<"AssertStatement"> {
  readonly condition: Expression;
  readonly detail: Expression | undefined;
}

interface Switch {
  readonly selector: Expression;
  readonly braces: Span;
  readonly cases: readonly SwitchCase[];
}

export interface SwitchStatement extends Base<"SwitchStatement">, Switch {}

/** One `case` or `default` label with what follows it, up to the next label. */
export interface SwitchCase extends Base<"SwitchCase"> {
  readonly labels: readonly (Expression | Pattern)[];
  readonly isDefault: boolean;
  readonly guard: Expression | undefined;
  /**
   * With `->`. A rule has one statement: a block, a `throw`, or an expression statement, whose expression
   * is the result when the switch is an expression.
   */
  readonly isRule: boolean;
  /** The `:` or `->`. */
  readonly separator: Span;
  readonly statements: readonly Statement[];
}

export interface WhileStatement extends Base<"WhileStatement"> {
  readonly condition: Expression;
  readonly body: Statement;
}

export interface DoStatement extends Base<"DoStatement"> {
  readonly body: Statement;
  readonly condition: Expression;
}

export interface ForStatement extends Base<"ForStatement"> {
  readonly initializers: readonly (LocalVariableDeclaration | ExpressionStatement)[];
  readonly condition: Expression | undefined;
  readonly updates: readonly ExpressionStatement[];
  readonly parentheses: Span;
  readonly body: Statement;
}

export interface EnhancedForStatement extends Base<"EnhancedForStatement"> {
  readonly variable: Parameter;
  readonly iterable: Expression;
  readonly parentheses: Span;
  readonly body: Statement;
}

export interface BreakStatement extends Base<"BreakStatement"> {
  readonly label: Identifier | undefined;
}

export interface ContinueStatement extends Base<"ContinueStatement"> {
  readonly label: Identifier | undefined;
}

export interface YieldStatement extends Base<"YieldStatement"> {
  readonly expression: Expression;
}

export interface ReturnStatement extends Base<"ReturnStatement"> {
  readonly expression: Expression | undefined;
}

export interface ThrowStatement extends Base<"ThrowStatement"> {
  readonly expression: Expression;
}

export interface SynchronizedStatement extends Base<"SynchronizedStatement"> {
  readonly lock: Expression;
  readonly body: Block;
}

export interface TryStatement extends Base<"TryStatement"> {
  readonly resources: readonly (LocalVariableDeclaration | Expression)[];
  readonly body: Block;
  readonly catches: readonly CatchClause[];
  readonly finallyBlock: Block | undefined;
}

export interface CatchClause extends Base<"CatchClause"> {
  readonly parameter: Parameter;
  readonly body: Block;
}

export type Loop = WhileStatement | DoStatement | ForStatement | EnhancedForStatement;

export type Statement =
  | Block
  | LocalVariableDeclaration
  | ClassDeclaration
  | EmptyStatement
  | LabeledStatement
  | ExpressionStatement
  | ConstructorInvocation
  | IfStatement
  | AssertStatement
  | SwitchStatement
  | Loop
  | BreakStatement
  | ContinueStatement
  | YieldStatement
  | ReturnStatement
  | ThrowStatement
  | SynchronizedStatement
  | TryStatement
  | Erroneous;

// Patterns (JLS 14.30)

export interface TypePattern extends Base<"TypePattern"> {
  readonly modifiers: Modifiers;
  /** Undefined for the unnamed pattern, `_`. */
  readonly type: TypeNode | undefined;
  readonly name: Identifier;
}

export interface RecordPattern extends Base<"RecordPattern"> {
  readonly type: TypeNode;
  readonly components: readonly Pattern[];
}

export type Pattern = TypePattern | RecordPattern;

// Expressions (JLS 15)

export type LiteralKind =
  "int" | "long" | "float" | "double" | "boolean" | "char" | "string" | "textBlock" | "null";

export interface Literal extends Base<"Literal"> {
  readonly literalKind: LiteralKind;
  /** As written, with Unicode escapes translated. */
  readonly text: string;
}

export interface ClassLiteral extends Base<"ClassLiteral"> {
  readonly type: TypeNode;
}

export interface This extends Base<"This"> {
  readonly qualifier: ClassTypeNode | undefined;
}

/** Stands only as the target of a field access, a method invocation or a method reference. */
export interface Super extends Base<"Super"> {
  readonly qualifier: ClassTypeNode | undefined;
}

export interface Parenthesized extends Base<"Parenthesized"> {
  readonly expression: Expression;
}

export interface ClassInstanceCreation extends Base<"ClassInstanceCreation"> {
  readonly outer: Expression | undefined;
  readonly typeArguments: readonly TypeNode[];
  readonly type: ClassTypeNode;
  readonly arguments: readonly Expression[];
  readonly parentheses: Span;
  readonly body: ClassBody | undefined;
}

export interface ArrayCreation extends Base<"ArrayCreation"> {
  readonly elementType: TypeNode;
  readonly annotations: readonly Annotation[];
  readonly lengths: readonly Expression[];
  /** All bracket pairs, with a length or without. */
  readonly dimensions: number;
  readonly initializer: ArrayInitializer | undefined;
}

export interface ArrayInitializer extends Base<"ArrayInitializer"> {
  /** Annotations occur only in an annotation's value. */
  readonly elements: readonly (Expression | Annotation)[];
}

export interface ArrayAccess extends Base<"ArrayAccess"> {
  readonly array: Expression;
  readonly index: Expression;
}

/** Also any qualified name in an expression: the model tells fields from types and packages. */
export interface FieldAccess extends Base<"FieldAccess"> {
  readonly target: Expression;
  readonly name: Identifier;
}

export interface MethodInvocation extends Base<"MethodInvocation"> {
  readonly target: Expression | undefined;
  readonly typeArguments: readonly TypeNode[];
  readonly name: Identifier;
  readonly arguments: readonly Expression[];
  readonly parentheses: Span;
}

export interface MethodReference extends Base<"MethodReference"> {
  /** A type node only where it cannot be read as an expression, as in `List<A>::size` or `int[]::new`. */
  readonly target: Expression | TypeNode;
  readonly typeArguments: readonly TypeNode[];
  /** Its text is `new` for a constructor. */
  readonly name: Identifier;
}

export type UnaryOperator = "+" | "-" | "~" | "!" | "++" | "--";

export interface Unary extends Base<"Unary"> {
  readonly operator: UnaryOperator;
  readonly isPostfix: boolean;
  readonly operand: Expression;
}

export interface Cast extends Base<"Cast"> {
  readonly type: TypeNode;
  readonly operand: Expression;
}

export type BinaryOperator =
  | "*"
  | "/"
  | "%"
  | "+"
  | "-"
  | "<<"
  | ">>"
  | ">>>"
  | "<"
  | ">"
  | "<="
  | ">="
  | "=="
  | "!="
  | "&"
  | "^"
  | "|"
  | "&&"
  | "||";

export interface Binary extends Base<"Binary"> {
  readonly left: Expression;
  readonly operator: BinaryOperator;
  readonly operatorSpan: Span;
  readonly right: Expression;
}

export interface InstanceOf extends Base<"InstanceOf"> {
  readonly operand: Expression;
  readonly test: TypeNode | Pattern;
}

export interface Conditional extends Base<"Conditional"> {
  readonly condition: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}

export type AssignmentOperator =
  "=" | "*=" | "/=" | "%=" | "+=" | "-=" | "<<=" | ">>=" | ">>>=" | "&=" | "^=" | "|=";

export interface Assignment extends Base<"Assignment"> {
  readonly left: Expression;
  readonly operator: AssignmentOperator;
  readonly operatorSpan: Span;
  readonly right: Expression;
}

export interface Lambda extends Base<"Lambda"> {
  readonly parameters: readonly Parameter[];
  readonly parentheses: Span | undefined;
  readonly arrow: Span;
  readonly body: Expression | Block;
}

export interface SwitchExpression extends Base<"SwitchExpression">, Switch {}

export type Expression =
  | Name
  | Literal
  | ClassLiteral
  | This
  | Super
  | Parenthesized
  | ClassInstanceCreation
  | ArrayCreation
  | ArrayInitializer
  | ArrayAccess
  | FieldAccess
  | MethodInvocation
  | MethodReference
  | Unary
  | Cast
  | Binary
  | InstanceOf
  | Conditional
  | Assignment
  | Lambda
  | SwitchExpression
  | Erroneous;

/** A node that calls a method or a constructor with arguments. */
export type Invocation = MethodInvocation | ClassInstanceCreation | ConstructorInvocation | EnumConstant;

export type Node =
  | CompilationUnit
  | PackageDeclaration
  | ImportDeclaration
  | ModuleDeclaration
  | ModuleDirective
  | Identifier
  | QualifiedName
  | TypeNode
  | TypeParameter
  | Modifier
  | Annotation
  | ElementValuePair
  | ClassBody
  | EnumConstant
  | Member
  | VariableDeclarator
  | Parameter
  | Statement
  | SwitchCase
  | CatchClause
  | Pattern
  | Expression;

export type NodeKind = Node["kind"];
export type NodeOf<Kind extends NodeKind> = Extract<Node, { kind: Kind }>;
