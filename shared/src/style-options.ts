export type BracePlacement = "endOfLine" | "nextLine" | "nextLineIndented";

/** What one layer knows of a file's style; also the payload of `dovetail/getOptions` and `setOptions`. */
export interface StyleOptions {
  /** False: indentation is as many tabs as fit, then spaces. */
  readonly insertSpaces?: boolean;
  /** Columns of one level. */
  readonly indentSize?: number;
  /** Columns of a tab: 8 with an `indentSize` of 4 is the old mix of tabs and spaces. */
  readonly tabWidth?: number;
  /** Columns by which a wrapped line stands in from its statement. */
  readonly continuationIndent?: number;
  readonly typeBrace?: BracePlacement;
  readonly methodBrace?: BracePlacement;
  readonly blockBrace?: BracePlacement;
  /** Of lambda bodies, anonymous classes and switch expressions. */
  readonly expressionBrace?: BracePlacement;
  readonly elseOnNewLine?: boolean;
  /** Of `catch` and `finally`. */
  readonly catchOnNewLine?: boolean;
  /** Whether `case` labels stand in from their `switch`. */
  readonly indentCase?: boolean;
  /** Whether a one-statement body of an `if` or a loop has braces. */
  readonly alwaysBraces?: boolean;
  /** `if (c)` and not `if(c)`. */
  readonly spaceAfterKeyword?: boolean;
  /** `(T) x` and not `(T)x`. */
  readonly spaceAfterCast?: boolean;
  /** Whether a wrapped line starts with its operator, rather than the line before ending with it. */
  readonly wrapBeforeOperator?: boolean;
  readonly lineEnd?: "\n" | "\r\n" | "\r";
  readonly finalNewline?: boolean;
  readonly lineWidth?: number;
  readonly blankLinesBetweenMethods?: number;
  readonly blankLinesBetweenFields?: number;
  readonly finalLocals?: boolean;
  readonly finalParameters?: boolean;
  /** Whether locals are declared with `var` where it can be used. */
  readonly varLocals?: boolean;
  /** Whether fields are written `this.name` even where nothing hides them. */
  readonly qualifyFields?: boolean;
  readonly fieldPrefix?: string;
  readonly staticFieldPrefix?: string;
  /**
   * Import groups in order. An entry is a package prefix (`java`, `org.acme`; empty for the rest), with a
   * leading `#` for static imports, or `|` for a blank line.
   */
  readonly importOrder?: readonly string[];
  /** How many imports from one package become `.*`. */
  readonly starThreshold?: number;
  readonly staticStarThreshold?: number;
  /** The comment that opens a new file, with `\n` line ends; empty for none. */
  readonly fileHeader?: string;
}
