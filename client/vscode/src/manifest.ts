// The extension's package.json, which the build writes. Its settings come from the server's definition.
import { SETTING_DEFINITIONS, type SettingDefinition } from "@dovetail/shared/settings";
import { description, license, version } from "../../../package.json";

export const COMMANDS = {
  changeSignature: "Change Signature…",
  applyPreview: "Apply Previewed Change",
  showStyle: "Show This File's Style",
  showDoctor: "Show Project Report (Doctor)",
  importClasspath: "Ask Maven or Gradle for the Classpath",
  showLog: "Show Log",
  restart: "Restart Server",
} as const;

export type CommandName = keyof typeof COMMANDS;

/** A context key. */
export const IS_PREVIEWING = "dovetail.isPreviewing";
const IN_JAVA = "editorLangId == java";

/** They name programs to run, or arguments for them. */
const TRUSTED_SETTINGS = ["java.configuration.runtimes", "java.test.config"];

/**
 * A setting can be registered only once, and `java.*` is Red Hat's. So those are read where the user has
 * them, and registered under a name of our own, which wins.
 */
export function ownNameOf(setting: string): string {
  return setting.startsWith("dovetail.") ? setting : `dovetail.${setting}`;
}

interface Manifest extends Record<"name" | "publisher" | "displayName" | "description" | "version", string> {
  readonly engines: { readonly vscode: string };
  readonly [field: string]: unknown;
}

function propertyOf(name: string, definition: SettingDefinition): object {
  const fallback = name === ownNameOf(name) ? "" : ` Where this is not set, \`${name}\` is read.`;
  const markdownDescription = definition.description + fallback;
  if ("default" in definition)
    return { ...definition.schema, default: definition.default, markdownDescription };
  // Null stands for "as the file has it": VS Code would otherwise show `false` or `0`.
  const { type, enum: values } = definition.schema;
  const nullable = values ? { enum: [null, ...values], enumItemLabels: ["(not set)", ...values] } : {};
  return {
    ...definition.schema,
    type: type && [type, "null"],
    ...nullable,
    default: null,
    markdownDescription,
  };
}

function settingsSection(title: string, prefix: string): object {
  const definitions = Object.entries<SettingDefinition>(SETTING_DEFINITIONS);
  const properties = definitions
    .filter(([name]) => name.startsWith(prefix))
    .map(([name, definition]) => [ownNameOf(name), propertyOf(name, definition)]);
  return { title, properties: Object.fromEntries(properties) };
}

export function manifest(): Manifest {
  return {
    name: "dovetail",
    publisher: "dovetail",
    displayName: "Dovetail: Java Refactoring",
    description,
    version,
    license,
    engines: { vscode: "^1.91.0" },
    categories: ["Programming Languages", "Formatters", "Testing"],
    main: "./extension.cjs",
    extensionKind: ["workspace"],
    activationEvents: [
      "onLanguage:java",
      ...["pom.xml", "build.gradle", "build.gradle.kts"].map((file) => `workspaceContains:${file}`),
    ],
    capabilities: {
      virtualWorkspaces: false,
      untrustedWorkspaces: {
        supported: "limited",
        description: "Refactoring only reads the project. Running tests or its build needs trust.",
        restrictedConfigurations: TRUSTED_SETTINGS.map(ownNameOf),
      },
    },
    contributes: {
      commands: Object.entries(COMMANDS).map(([name, title]) => ({
        command: `dovetail.${name}`,
        category: "Dovetail",
        title,
      })),
      menus: {
        commandPalette: [
          { command: "dovetail.changeSignature", when: IN_JAVA },
          { command: "dovetail.showStyle", when: IN_JAVA },
          { command: "dovetail.applyPreview", when: IS_PREVIEWING },
        ],
        "editor/title": [{ command: "dovetail.applyPreview", when: IS_PREVIEWING, group: "navigation@-1" }],
      },
      configuration: [settingsSection("Dovetail", "dovetail."), settingsSection("Java", "java.")],
    },
  };
}
