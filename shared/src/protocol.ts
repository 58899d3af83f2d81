// What Dovetail adds to LSP. docs/protocol.md describes each message.
import type { Schema } from "./schema.ts";
import type { StyleOptions } from "./style-options.ts";

export const APPLY_COMMAND = "dovetail.apply";
/** Without arguments. Both answer with text for the user. */
export const DOCTOR_COMMAND = "dovetail.doctor";
export const CLASSPATH_COMMAND = "dovetail.classpath";
/** A client's command, and a notification of the same meaning. Both carry a {@link Location}. */
export const RETYPE_COMMAND = "dovetail.retype";
export const RETYPE_NOTIFICATION = "dovetail/retype";

export const GET_OPTIONS_REQUEST = "dovetail/getOptions";
export const SET_OPTIONS_REQUEST = "dovetail/setOptions";
export const EXPLAIN_STYLE_REQUEST = "dovetail/explainStyle";
/** Takes a {@link Location}. */
export const SIGNATURE_REQUEST = "dovetail/signature";
export const PICK_REQUEST = "dovetail/pick";

/** What a client declares under `capabilities.experimental.dovetail`. */
export interface ClientExtras {
  /** It answers `dovetail/pick`. */
  readonly pick?: boolean;
  /** It has the command `dovetail.retype` and handles `dovetail/retype`. */
  readonly retype?: boolean;
}

interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Location {
  readonly uri: string;
  readonly range: { readonly start: Position; readonly end: Position };
}

/** The one argument of `dovetail.apply`. */
export interface ApplyArguments extends Location, ActionInput {
  /** A code action kind, or its beginning. */
  readonly kind: string;
  /** The offer to take, where it is not the first of its kind. */
  readonly title?: string;
}

/** What a command's arguments, or the command line's flags, settle in advance. */
export interface ActionInput {
  /** The name of what the action creates. */
  readonly name?: string;
  /** Where a move goes. */
  readonly target?: string;
  /** The fields or methods to generate for. */
  readonly members?: readonly string[];
  /** The whole new parameter list of a changed signature. */
  readonly parameters?: readonly ParameterInput[];
}

export interface ParameterInput {
  /** The parameter's old position, from 0; absent for a new one. */
  readonly index?: number;
  readonly name?: string;
  readonly type?: string;
  /** The argument that callers pass for a new parameter. */
  readonly value?: string;
}

export const PARAMETERS_SCHEMA: Schema = {
  type: "array",
  items: {
    type: "object",
    properties: {
      index: { type: "integer", minimum: 0 },
      name: { type: "string" },
      type: { type: "string" },
      value: { type: "string" },
    },
  },
};

/** A method's present parameters, as a list that would change nothing. */
export interface SignatureResult {
  readonly name: string;
  readonly parameters: readonly Required<Omit<ParameterInput, "value">>[];
}

export interface Choice {
  readonly label: string;
  readonly detail?: string;
  readonly isPreselected?: boolean;
}

export interface PickParams {
  readonly question: string;
  readonly choices: readonly Choice[];
  readonly canPickMany: boolean;
}

/** The indexes of the picked choices, or null when the user dismisses the picker. */
export type PickResult = readonly number[] | null;

export interface GetOptionsParams {
  readonly uri: string;
  readonly inherit?: boolean;
}

export interface SetOptionsParams {
  readonly uri: string;
  readonly options: StyleOptions | null;
}

export interface ExplainStyleParams {
  readonly uri: string;
}

export type ExplainStyleResult = readonly {
  readonly property: keyof StyleOptions;
  readonly value: unknown;
  readonly layer: string;
  /** The config file behind the layer. */
  readonly source?: string;
}[];
