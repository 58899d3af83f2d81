import type * as tree from "../../../syntax/tree.ts";
import type { SourceClass } from "../source-class.ts";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../symbol.ts";

export interface LombokMembers {
  readonly isFinal: boolean;
  readonly fields: readonly FieldSymbol[];
  readonly methods: readonly MethodSymbol[];
  readonly constructors: readonly MethodSymbol[];
  readonly classes: readonly ClassSymbol[];
}

const NO_MEMBERS: LombokMembers = { isFinal: false, fields: [], methods: [], constructors: [], classes: [] };

export function lombokMembersOf(_owner: SourceClass): LombokMembers {
  return NO_MEMBERS;
}

export function lombokModifiersOf(
  _owner: SourceClass,
  _member: tree.FieldDeclaration | tree.MethodDeclaration,
): tree.ModifierKeyword[] {
  return [];
}
