// Finds classes by name and keeps one symbol for each.
import type { ClassFile } from "../../project/class-file/class-file.ts";
import type { JdkClasses, SourceSet } from "../../project/snapshot.ts";
import { attached, memoized } from "../../syntax/memo.ts";
import type * as tree from "../../syntax/tree.ts";
import type { Model } from "../model.ts";
import { Platform } from "../types/platform.ts";
import { LibraryClass } from "./library-class.ts";
import { SourceClass } from "./source-class.ts";
import type { ClassSymbol } from "./symbol.ts";

const jdkPlatforms = attached<JdkClasses, Platform>();

/** No keystroke changes the JDK's symbols, so all models share them. They must not lead back to any model. */
function lastingPlatformOf(jdk: JdkClasses, languageLevel: number): Platform {
  return memoized(jdkPlatforms, jdk, () => {
    const platform: Platform = platformFinding((name) => {
      const classFile = jdk.findClass(name.replaceAll(".", "/"));
      return classFile && new LibraryClass(classFile, platform);
    }, languageLevel);
    return platform;
  });
}

function platformFinding(find: Platform["findClass"], languageLevel: number): Platform {
  const found = new Map<string, ClassSymbol | undefined>();
  return new Platform((name) => memoized(found, name, find), languageLevel);
}

export class ClassTable {
  readonly #platforms = new Map<SourceSet, Platform>();
  readonly #sourceClasses = new Map<tree.Node, SourceClass>();
  readonly #libraryClasses = new Map<ClassFile, LibraryClass>();

  constructor(readonly model: Model) {}

  platformOf(sourceSet: SourceSet): Platform {
    return memoized(this.#platforms, sourceSet, () => {
      const jdk = this.model.snapshot.unpatchedJdkOf(sourceSet);
      const lasting = jdk && lastingPlatformOf(jdk, sourceSet.languageLevel);
      return platformFinding((name) => this.#find(sourceSet, name, lasting), sourceSet.languageLevel);
    });
  }

  /** A named class's body stands for the class. */
  classOf(node: tree.ClassDeclaration | tree.ClassBody): SourceClass {
    const declaration =
      node.kind === "ClassBody" && node.parent?.kind === "ClassDeclaration" ? node.parent : node;
    return memoized(this.#sourceClasses, declaration, () => new SourceClass(this.model, declaration));
  }

  /** Sources win over class files. */
  #find(sourceSet: SourceSet, binaryName: string, jdk: Platform | undefined): ClassSymbol | undefined {
    const dot = binaryName.lastIndexOf(".");
    const source = this.#findInSources(
      sourceSet,
      binaryName.slice(0, Math.max(dot, 0)),
      binaryName.slice(dot + 1),
    );
    if (source) return source;
    const classFile = this.model.snapshot.findClassFile(sourceSet, binaryName.replaceAll(".", "/"));
    if (!classFile) return undefined;
    return (
      jdk?.findClass(binaryName) ??
      memoized(this.#libraryClasses, classFile, () => new LibraryClass(classFile, this.platformOf(sourceSet)))
    );
  }

  #findInSources(sourceSet: SourceSet, packageName: string, name: string): ClassSymbol | undefined {
    const file = this.model.snapshot.findSource(sourceSet, packageName, name);
    const declaration = file?.unit.types.find((type) => type.name.text === name);
    if (declaration) return this.classOf(declaration);
    const dollar = name.lastIndexOf("$");
    return dollar > 0
      ? this.#findInSources(sourceSet, packageName, name.slice(0, dollar))?.memberClass(
          name.slice(dollar + 1),
        )
      : undefined;
  }
}
