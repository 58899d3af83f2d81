// The small part of JSON Schema that settings and command arguments need.

export interface Schema {
  readonly type?: "boolean" | "string" | "integer" | "array" | "object";
  readonly enum?: readonly string[];
  readonly minimum?: number;
  readonly items?: Schema;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
  readonly anyOf?: readonly Schema[];
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function conforms(value: unknown, schema: Schema): boolean {
  if (schema.anyOf) return schema.anyOf.some((option) => conforms(value, option));
  switch (schema.type) {
    case undefined:
      return true;
    case "boolean":
      return typeof value === "boolean";
    case "string":
      return typeof value === "string" && (schema.enum?.includes(value) ?? true);
    case "integer":
      return Number.isInteger(value) && Number(value) >= (schema.minimum ?? -Infinity);
    case "array":
      return Array.isArray(value) && value.every((item) => conforms(item, schema.items ?? {}));
    case "object":
      return (
        isRecord(value) &&
        Object.entries(schema.properties ?? {}).every(([key, property]) =>
          value[key] === undefined ? !schema.required?.includes(key) : conforms(value[key], property),
        )
      );
  }
}

/** For error messages and the manual: `list of string`, `{path, name?}`. */
export function describeSchema(schema: Schema): string {
  if (schema.anyOf) return schema.anyOf.map(describeSchema).join(", or ");
  if (schema.enum) return `one of ${schema.enum.map((value) => `"${value}"`).join(", ")}`;
  if (schema.items) return `list of ${describeSchema(schema.items)}`;
  if (schema.minimum !== undefined) return `integer from ${schema.minimum}`;
  if (!schema.properties) return schema.type ?? "JSON";
  const keys = Object.keys(schema.properties).map((key) =>
    schema.required?.includes(key) ? key : `${key}?`,
  );
  return `{${keys.join(", ")}}`;
}
