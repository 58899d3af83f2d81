// The one definition of Dovetail's settings: their types, validation and manual all come from it.
// `java.*` settings mean what they mean in jdt.ls.
import type { Schema } from "./schema.ts";

export interface JavaRuntime {
  readonly name?: string;
  readonly path: string;
  readonly sources?: string;
  readonly default?: boolean;
}

export type ReferencedLibraries =
  readonly string[] | { readonly include?: readonly string[]; readonly exclude?: readonly string[] };

/** A schema that carries the TypeScript type of its values. */
type SchemaOf<T> = Schema & { readonly valueType?: T };

export interface SettingDefinition<T = unknown> {
  readonly schema: SchemaOf<T>;
  readonly description: string;
  readonly default?: T;
}

const BOOLEAN: SchemaOf<boolean> = { type: "boolean" };
const STRING: SchemaOf<string> = { type: "string" };
const STRINGS: SchemaOf<readonly string[]> = { type: "array", items: STRING };
const ANYTHING: SchemaOf<unknown> = {};
const LIBRARIES: SchemaOf<ReferencedLibraries> = {
  anyOf: [STRINGS, { type: "object", properties: { include: STRINGS, exclude: STRINGS } }],
};
const RUNTIMES: SchemaOf<readonly JavaRuntime[]> = {
  type: "array",
  items: {
    type: "object",
    properties: { path: STRING, name: STRING, sources: STRING, default: BOOLEAN },
    required: ["path"],
  },
};

const integerFrom = (minimum: number): SchemaOf<number> => ({ type: "integer", minimum });
const oneOf = <T extends string>(...values: T[]): SchemaOf<T> => ({ type: "string", enum: values });

function setting<T>(
  schema: SchemaOf<T>,
  fallback: NoInfer<T>,
  description: string,
): SettingDefinition<T> & { readonly default: T } {
  return { schema, default: fallback, description };
}

/** A setting with no default: where the user has not set it, the file's own style decides. */
function optional<T>(schema: SchemaOf<T>, description: string): SettingDefinition<T> {
  return { schema, description };
}

export const SETTING_DEFINITIONS = {
  "dovetail.offerRisky": setting(
    BOOLEAN,
    false,
    "Offer an edit that may change behaviour, with the risk in its title, instead of refusing it.",
  ),
  "dovetail.formatOnRefactor": setting(
    oneOf("fit", "prettier"),
    "fit",
    "`fit` lays new code out as the file is. `prettier` then runs Prettier over the statements and members that an edit touched.",
  ),
  "dovetail.style.prefer": setting(
    oneOf("editor", "file"),
    "editor",
    "Whose indentation wins where the editor's and the file's disagree.",
  ),
  "dovetail.classpath": setting(STRINGS, [], "Jars and class folders to add to those that the build names."),
  "dovetail.tests.codeLens": setting(BOOLEAN, true, "Show a code lens that runs each test method and class."),
  "java.format.enabled": setting(
    BOOLEAN,
    true,
    "Format documents and ranges. Turn it off beside another Java server.",
  ),
  "java.format.settings.url": optional(
    STRING,
    "The path or `file:` URL of an Eclipse formatter profile. Nothing is downloaded.",
  ),
  "java.format.settings.profile": optional(STRING, "The profile to take from `java.format.settings.url`."),
  "java.settings.url": optional(
    STRING,
    "The path or `file:` URL of Eclipse preferences for the whole workspace.",
  ),
  "java.rename.enabled": setting(BOOLEAN, true, "Rename symbols. Turn it off beside another Java server."),
  "java.project.sourcePaths": setting(
    STRINGS,
    [],
    "The source roots of a project without Maven or Gradle, relative to the workspace folder.",
  ),
  "java.project.referencedLibraries": setting(
    LIBRARIES,
    ["lib/**/*.jar"],
    "Globs of the jars of a project without Maven or Gradle.",
  ),
  "java.configuration.runtimes": setting(
    RUNTIMES,
    [],
    "The JDKs to read, ahead of `JAVA_HOME` and `PATH`. A name reads like `JavaSE-21`.",
  ),
  "java.completion.importOrder": optional(
    STRINGS,
    "Import groups by package prefix: `#` is static imports, and an empty string the rest.",
  ),
  "java.sources.organizeImports.starThreshold": optional(
    integerFrom(0),
    "How many imports from one package become `.*`.",
  ),
  "java.sources.organizeImports.staticStarThreshold": optional(
    integerFrom(0),
    "How many static imports from one class become `.*`.",
  ),
  "java.codeGeneration.insertionLocation": optional(
    oneOf("afterCursor", "beforeCursor", "lastMember"),
    "Where generated members go.",
  ),
  "java.codeGeneration.addFinalForNewDeclaration": optional(
    oneOf("none", "fields", "variables", "all"),
    "Which new declarations are `final`.",
  ),
  "java.codeGeneration.useBlocks": optional(BOOLEAN, "Put braces round the body of a generated `if`."),
  "java.codeGeneration.generateComments": setting(BOOLEAN, false, "Write Javadoc on generated methods."),
  "java.codeGeneration.generateCommentsInMarkdown": setting(
    BOOLEAN,
    false,
    "Write that Javadoc as Markdown, from Java 23.",
  ),
  "java.codeGeneration.hashCodeEquals.useJava7Objects": optional(
    BOOLEAN,
    "Generate `hashCode` and `equals` with `Objects.hash` and `Objects.equals`.",
  ),
  "java.codeGeneration.hashCodeEquals.useInstanceof": optional(
    BOOLEAN,
    "Compare types in `equals` with `instanceof`, not `getClass()`.",
  ),
  "java.codeGeneration.toString.template": optional(
    STRING,
    "The shape of the output of `toString`, such as `${object.className} [${member.name()}=${member.value}, ${otherMembers}]`.",
  ),
  "java.codeGeneration.toString.codeStyle": setting(
    oneOf("STRING_CONCATENATION", "STRING_BUILDER", "STRING_BUILDER_CHAINED", "STRING_FORMAT"),
    "STRING_CONCATENATION",
    "How `toString` builds its result.",
  ),
  "java.codeGeneration.toString.skipNullValues": setting(
    BOOLEAN,
    false,
    "Leave null fields out of `toString`.",
  ),
  "java.codeGeneration.toString.listArrayContents": setting(
    BOOLEAN,
    true,
    "Print the elements of arrays in `toString`.",
  ),
  "java.codeGeneration.toString.limitElements": setting(
    integerFrom(0),
    0,
    "The most elements of an array or collection that `toString` prints; 0 for all.",
  ),
  "java.templates.fileHeader": optional(STRINGS, "The lines of the comment that opens a new file."),
  "java.templates.typeComment": optional(STRINGS, "The lines of the comment on an extracted interface."),
  "java.templates.methodBody": optional(STRINGS, "The lines of the body of a newly implemented method."),
  "java.templates.methodBodySuper": optional(
    STRINGS,
    "The lines of the body of a new method that overrides a concrete one.",
  ),
  "java.refactoring.extract.interface.replace": setting(
    BOOLEAN,
    false,
    "After extracting an interface, use it in place of the class where it serves.",
  ),
  // Checked where it is used, so that an error can say what is wrong.
  "java.test.config": optional(
    ANYTHING,
    "One test configuration or a list of them, as vscode-java-test has them.",
  ),
  "java.test.defaultConfig": optional(STRING, "The name of the test configuration to use without asking."),
} as const;

type Definitions = typeof SETTING_DEFINITIONS;
type Name = keyof Definitions;
type ValueOf<N extends Name> = Definitions[N] extends SettingDefinition<infer T> ? T : never;
type NameWithDefault = { [N in Name]: Definitions[N] extends { default: unknown } ? N : never }[Name];

export type Settings = { readonly [N in NameWithDefault]: ValueOf<N> } & {
  readonly [N in Exclude<Name, NameWithDefault>]?: ValueOf<N>;
};

export const DEFAULT_SETTINGS = Object.fromEntries(
  Object.entries<SettingDefinition>(SETTING_DEFINITIONS)
    .filter(([, definition]) => "default" in definition)
    .map(([name, definition]) => [name, definition.default]),
) as Settings;
