// What the model needs of a class file (JVMS 4). Class names are internal names: `java/util/Map$Entry`.

/** The number of an `int`, `short`, `char`, `byte`, `boolean`, `float` or `double`; a `long`; a string. */
export type PoolConstant = number | bigint | string;

export type ElementValue =
  | { readonly kind: "constant"; readonly descriptor: string; readonly value: PoolConstant }
  | { readonly kind: "enum"; readonly className: string; readonly name: string }
  | { readonly kind: "class"; readonly descriptor: string }
  | { readonly kind: "annotation"; readonly annotation: AnnotationInfo }
  | { readonly kind: "array"; readonly values: readonly ElementValue[] };

export interface AnnotationInfo {
  readonly className: string;
  readonly elements: ReadonlyMap<string, ElementValue>;
}

export interface MemberInfo {
  readonly accessFlags: number;
  readonly name: string;
  readonly descriptor: string;
  readonly signature: string | undefined;
  readonly annotations: readonly AnnotationInfo[];
}

export interface FieldInfo extends MemberInfo {
  readonly constantValue: PoolConstant | undefined;
}

export interface MethodInfo extends MemberInfo {
  readonly exceptions: readonly string[];
  /** From `MethodParameters`, else from the local variable table; one for each parameter of the descriptor. */
  readonly parameterNames: readonly string[] | undefined;
  readonly annotationDefault: ElementValue | undefined;
}

export interface InnerClassInfo {
  readonly name: string;
  /** Undefined for a local or anonymous class. */
  readonly outerName: string | undefined;
  readonly simpleName: string | undefined;
  readonly accessFlags: number;
}

export interface ClassFile {
  readonly name: string;
  readonly accessFlags: number;
  readonly superName: string | undefined;
  readonly interfaceNames: readonly string[];
  readonly signature: string | undefined;
  readonly fields: readonly FieldInfo[];
  readonly methods: readonly MethodInfo[];
  readonly innerClasses: readonly InnerClassInfo[];
  /** Defined for a record. */
  readonly recordComponentNames: readonly string[] | undefined;
  /** Defined for a sealed class. */
  readonly permittedSubclasses: readonly string[] | undefined;
  readonly annotations: readonly AnnotationInfo[];
}
