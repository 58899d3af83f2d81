import type { BinaryOperator, Expression } from "./tree.ts";

/** How tightly each form of expression binds (JLS 15), loosest first. */
export enum Precedence {
  Assignment,
  Conditional,
  Or,
  And,
  BitwiseOr,
  BitwiseXor,
  BitwiseAnd,
  Equality,
  Relational,
  Shift,
  Additive,
  Multiplicative,
  Unary,
  Postfix,
  Primary,
}

export const BINARY_PRECEDENCE: Readonly<Record<BinaryOperator, Precedence>> = {
  "||": Precedence.Or,
  "&&": Precedence.And,
  "|": Precedence.BitwiseOr,
  "^": Precedence.BitwiseXor,
  "&": Precedence.BitwiseAnd,
  "==": Precedence.Equality,
  "!=": Precedence.Equality,
  "<": Precedence.Relational,
  ">": Precedence.Relational,
  "<=": Precedence.Relational,
  ">=": Precedence.Relational,
  "<<": Precedence.Shift,
  ">>": Precedence.Shift,
  ">>>": Precedence.Shift,
  "+": Precedence.Additive,
  "-": Precedence.Additive,
  "*": Precedence.Multiplicative,
  "/": Precedence.Multiplicative,
  "%": Precedence.Multiplicative,
};

export function precedenceOf(expression: Expression): Precedence {
  switch (expression.kind) {
    case "Assignment":
    case "Lambda":
      return Precedence.Assignment;
    case "Conditional":
      return Precedence.Conditional;
    case "Binary":
      return BINARY_PRECEDENCE[expression.operator];
    case "InstanceOf":
      return Precedence.Relational;
    case "Unary":
      return expression.isPostfix ? Precedence.Postfix : Precedence.Unary;
    case "Cast":
    case "SwitchExpression":
      return Precedence.Unary;
    default:
      return Precedence.Primary;
  }
}
