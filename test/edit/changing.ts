import { ChangeBuilder } from "../../server/src/edit/change-builder.ts";
import { applyEdits } from "../../server/src/edit/text-edit.ts";
import { modelOf } from "../../server/src/model/model-of.ts";
import type { Model } from "../../server/src/model/model.ts";
import { Workspace } from "../../server/src/project/workspace.ts";
import { DEFAULT_OPTIONS } from "../../server/src/style/properties.ts";
import type { SourceFile } from "../../server/src/syntax/source-file.ts";
import type { NodeKind, NodeOf } from "../../server/src/syntax/tree.ts";
import { findAll } from "../../server/src/syntax/walk.ts";
import { needJdk } from "../support/tools.ts";

export const ROOT = "file:///changes/src/";

export interface Scene {
  readonly model: Model;
  readonly change: ChangeBuilder;
  readonly files: Record<string, SourceFile>;
  /** The nth node of a kind, in any file, whose text starts so. */
  readonly find: <Kind extends NodeKind>(kind: Kind, text?: string, index?: number) => NodeOf<Kind>;
}

export function sceneOf(sources: Record<string, string>): Scene {
  const workspace = new Workspace({ folders: [], languageLevel: 17, jdkHome: needJdk().home });
  for (const [path, text] of Object.entries(sources)) workspace.open(ROOT + path, text);
  const model = modelOf(workspace.snapshot());
  const files = Object.fromEntries(
    Object.keys(sources).map((path) => [path, model.snapshot.file(ROOT + path)!]),
  );
  const find: Scene["find"] = (kind, text = "", index = 0) => {
    const matches = Object.values(files).flatMap((file) =>
      findAll(file.unit, kind).filter((node) => file.textOf(node).startsWith(text)),
    );
    if (!matches[index]) throw new Error(`No ${kind} starts with ${text}`);
    return matches[index];
  };
  return { model, change: new ChangeBuilder(model), files, find };
}

export const styleOf = () => ({ ...DEFAULT_OPTIONS, measured: DEFAULT_OPTIONS });

/** The texts of the files that a change edits or creates. */
export function changeFiles(
  sources: Record<string, string>,
  edit: (scene: Scene) => void,
): Record<string, string> {
  const scene = sceneOf(sources);
  edit(scene);
  const { edited, created } = scene.change.finish(styleOf);
  const texts = [
    ...edited.map(({ file, edits }) => ({ uri: file.uri, text: applyEdits(file.text, edits) })),
    ...created,
  ];
  return Object.fromEntries(texts.map(({ uri, text }) => [uri.slice(ROOT.length), text]));
}

export function changeFile(source: string, edit: (scene: Scene) => void): string {
  return changeFiles({ "A.java": source }, edit)["A.java"];
}

/** For tests that are about tokens and not about layout. */
export function flat(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}
