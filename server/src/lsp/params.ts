// The shapes of parameters, so that a malformed request gets `InvalidParams` and not a fault.
import { conforms, describeSchema, type Schema } from "@dovetail/shared/schema";
import { ErrorCodes, ResponseError } from "./library.ts";

const COUNT: Schema = { type: "integer" };
export const STRING: Schema = { type: "string" };
export const POSITION = objectWith({ line: COUNT, character: COUNT });
export const RANGE = objectWith({ start: POSITION, end: POSITION });
export const DOCUMENT = objectWith({ uri: STRING });

export function objectWith(required: Record<string, Schema>, optional: Record<string, Schema> = {}): Schema {
  return { type: "object", properties: { ...required, ...optional }, required: Object.keys(required) };
}

export function checkParams(params: unknown, schema: Schema): void {
  if (!conforms(params, schema))
    throw invalidParams(`Malformed parameters: expected ${describeSchema(schema)}.`);
}

export function invalidParams(message: string): ResponseError {
  return new ResponseError(ErrorCodes.InvalidParams, message);
}
