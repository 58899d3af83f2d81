import { pathToFileURL } from "node:url";
import { DEFAULT_SETTINGS } from "@dovetail/shared/settings";
import { modelOf } from "../../server/src/model/model-of.ts";
import { Workspace } from "../../server/src/project/workspace.ts";
import type { Answers } from "./answers.ts";
import { Comparison } from "./compare.ts";
import type { Sources } from "./sources.ts";

/** Opens the sources as a project, and compares its model with javac's answers for the given files. */
export function compareWithModel(sources: Sources, answers: Answers, files: readonly string[]): Comparison {
  const { roots, classpath, jdkHome } = sources;
  const settings = {
    ...DEFAULT_SETTINGS,
    "java.project.sourcePaths": roots,
    "dovetail.classpath": classpath,
  };
  const workspace = new Workspace({ folders: [roots[0]], settings, jdkHome });
  try {
    const snapshot = workspace.snapshot();
    const model = modelOf(snapshot);
    const comparison = new Comparison();
    for (const path of files) {
      const [file, sites] = [snapshot.file(pathToFileURL(path).href), answers.sites.get(path)];
      if (!file || !sites) throw new Error(`${file ? "javac" : "The project"} did not read ${path}`);
      comparison.add(model, file, sites);
    }
    return comparison;
  } finally {
    workspace.dispose();
  }
}
