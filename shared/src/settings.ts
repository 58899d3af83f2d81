// The one definition of Dovetail's settings. `java.*` settings mean what they mean in jdt.ls.

export interface JavaRuntime {
  readonly name?: string;
  readonly path: string;
  readonly sources?: string;
  readonly default?: boolean;
}

export type ReferencedLibraries =
  readonly string[] | { readonly include?: readonly string[]; readonly exclude?: readonly string[] };

/** An optional setting has no default: where the user has not set it, the file's own style decides. */
export interface Settings {
  readonly "dovetail.offerRisky": boolean;
  readonly "dovetail.formatOnRefactor": "fit" | "prettier";
  readonly "dovetail.style.prefer": "editor" | "file";
  readonly "dovetail.classpath": readonly string[];
  readonly "java.format.enabled": boolean;
  readonly "java.format.settings.url"?: string;
  readonly "java.format.settings.profile"?: string;
  readonly "java.settings.url"?: string;
  readonly "java.rename.enabled": boolean;
  readonly "java.project.sourcePaths": readonly string[];
  readonly "java.project.referencedLibraries": ReferencedLibraries;
  readonly "java.configuration.runtimes": readonly JavaRuntime[];
  readonly "java.completion.importOrder"?: readonly string[];
  readonly "java.sources.organizeImports.starThreshold"?: number;
  readonly "java.sources.organizeImports.staticStarThreshold"?: number;
  readonly "java.codeGeneration.insertionLocation"?: "afterCursor" | "beforeCursor" | "lastMember";
  readonly "java.codeGeneration.addFinalForNewDeclaration"?: "none" | "fields" | "variables" | "all";
  readonly "java.codeGeneration.useBlocks"?: boolean;
  readonly "java.codeGeneration.generateComments": boolean;
  readonly "java.codeGeneration.generateCommentsInMarkdown": boolean;
  readonly "java.codeGeneration.hashCodeEquals.useJava7Objects"?: boolean;
  readonly "java.codeGeneration.hashCodeEquals.useInstanceof"?: boolean;
  readonly "java.codeGeneration.toString.template"?: string;
  readonly "java.codeGeneration.toString.codeStyle":
    "STRING_CONCATENATION" | "STRING_BUILDER" | "STRING_BUILDER_CHAINED" | "STRING_FORMAT";
  readonly "java.codeGeneration.toString.skipNullValues": boolean;
  readonly "java.codeGeneration.toString.listArrayContents": boolean;
  readonly "java.codeGeneration.toString.limitElements": number;
  readonly "java.templates.fileHeader"?: readonly string[];
  readonly "java.templates.typeComment"?: readonly string[];
  readonly "java.templates.methodBody"?: readonly string[];
  readonly "java.templates.methodBodySuper"?: readonly string[];
  readonly "java.refactoring.extract.interface.replace": boolean;
  /** As vscode-java-test has it; checked where it is used, so that an error can say what is wrong. */
  readonly "java.test.config"?: unknown;
  readonly "java.test.defaultConfig"?: string;
}

export const DEFAULT_SETTINGS: Settings = {
  "dovetail.offerRisky": false,
  "dovetail.formatOnRefactor": "fit",
  "dovetail.style.prefer": "editor",
  "dovetail.classpath": [],
  "java.format.enabled": true,
  "java.rename.enabled": true,
  "java.project.sourcePaths": [],
  "java.project.referencedLibraries": ["lib/**/*.jar"],
  "java.configuration.runtimes": [],
  "java.codeGeneration.generateComments": false,
  "java.codeGeneration.generateCommentsInMarkdown": false,
  "java.codeGeneration.toString.codeStyle": "STRING_CONCATENATION",
  "java.codeGeneration.toString.skipNullValues": false,
  "java.codeGeneration.toString.listArrayContents": true,
  "java.codeGeneration.toString.limitElements": 0,
  "java.refactoring.extract.interface.replace": false,
};
