import { conforms, describeSchema, isRecord } from "@dovetail/shared/schema";
import { DEFAULT_SETTINGS, SETTING_DEFINITIONS, type Settings } from "@dovetail/shared/settings";

/**
 * Settings from JSON values, the later over the earlier. Names may be nested, dotted or a mix. A value of the
 * wrong type is reported and passed over; an unknown name is another tool's.
 */
export function readSettings(sources: readonly unknown[], report: (problem: string) => void): Settings {
  const settings: Record<string, unknown> = { ...DEFAULT_SETTINGS };
  for (const source of sources) {
    for (const [name, { schema }] of Object.entries(SETTING_DEFINITIONS)) {
      const value = lookUp(source, name);
      if (value === undefined) continue;
      if (conforms(value, schema)) settings[name] = value;
      else
        report(
          `The setting ${name} is ignored: expected ${describeSchema(schema)}, not ${JSON.stringify(value)}.`,
        );
    }
  }
  return settings as Settings;
}

function lookUp(source: unknown, dottedName: string): unknown {
  if (!isRecord(source)) return undefined;
  if (Object.hasOwn(source, dottedName)) return source[dottedName] ?? undefined;
  for (let dot = dottedName.indexOf("."); dot >= 0; dot = dottedName.indexOf(".", dot + 1)) {
    const value = lookUp(source[dottedName.slice(0, dot)], dottedName.slice(dot + 1));
    if (value !== undefined) return value;
  }
  return undefined;
}
