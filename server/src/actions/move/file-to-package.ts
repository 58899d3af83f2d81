import { refuse } from "../../edit/refusal.ts";
import type { Model } from "../../model/model.ts";
import { fileNameOf, uriKey } from "../../project/uri.ts";
import { dottedName } from "../../syntax/nodes.ts";
import { contains } from "../../syntax/spans.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { Action, EditRequest } from "../action.ts";
import { moveFiles, validPackageName } from "./move-files.ts";
import { selectedDeclaration } from "./selection.ts";
import { byFrequency, MAX_CHOICES } from "./targets.ts";

export const moveFileToPackage: Action = {
  id: "move-file-to-package",
  kind: "refactor.move.package",
  description:
    "Moves a file to another package of its source root, from its `package` line or its class's name. " +
    "Imports follow, and what was shared within the old package is widened. It refuses where a " +
    "package-private method would stop being overridden, or a sealed family would be split.",
  example: {
    before: `
      //// shop/Price.java
      package shop;

      class «»Price {
          int cents;
      }
      //// shop/Cart.java
      package shop;

      class Cart {
          Price total;
      }
      //// money/Currency.java
      package money;

      public enum Currency {}`,
    after: `
      //// money/Price.java
      package money;

      public class Price {
          int cents;
      }
      //// shop/Cart.java
      package shop;

      import money.Price;

      class Cart {
          Price total;
      }`,
  },

  offer(context) {
    const { file, model, selection } = context;
    const { unit } = file;
    const declaration = selectedDeclaration(context);
    const isOnClass =
      declaration?.parent === unit && `${declaration.name.text}.java` === fileNameOf(file.uri);
    const isOnPackage =
      unit.package !== undefined && contains(unit.package, selection) && unit.types.length > 0;
    if (!isOnClass && !isOnPackage) return undefined;
    const heading = { title: `Move '${fileNameOf(file.uri)}' to another package...`, target: unit };
    const root = rootOf(file);
    if (root === undefined) return { ...heading, refusal: "The file is not in the folder of its package" };
    return {
      ...heading,
      asks: true,
      searchesProject: true,
      fileOperations: ["rename"],
      async edit(change, request) {
        const packageName = validPackageName(
          request.input.target ?? (await choosePackage(model, file, root, request)),
        );
        if (packageName === file.packageName) refuse("The file is in that package already");
        const path = [
          ...packageName.split(".").filter(Boolean).map(encodeURIComponent),
          file.uri.replace(/.*\//, ""),
        ];
        await moveFiles(change, [{ file, uri: root + path.join("/"), packageName }], request.checkpoint);
      },
    };
  },
};

/** The URI of the folder that the file's package starts from, with a closing slash. */
function rootOf({ uri, packageName }: SourceFile): string | undefined {
  const segments = uri.split("/");
  const length = segments.length - 1 - (packageName ? packageName.split(".").length : 0);
  const isInPlace =
    uri.startsWith("file:") && segments.slice(length, -1).map(fileNameOf).join(".") === packageName;
  return isInPlace ? `${segments.slice(0, length).join("/")}/` : undefined;
}

/** Those that the file imports from, then the nearest. */
async function choosePackage(
  { snapshot }: Model,
  file: SourceFile,
  root: string,
  request: EditRequest,
): Promise<string> {
  const uris = snapshot
    .filesOf(snapshot.sourceSetOf(file.uri))
    .filter((uri) => uriKey(uri).startsWith(uriKey(root)));
  const depth = root.split("/").length - 1;
  const existing = new Set(uris.map((uri) => uri.split("/").slice(depth, -1).map(fileNameOf).join(".")));
  const imported = file.unit.imports.map(({ name }) => dottedName(name).replace(/\.[A-Z].*/, ""));
  const own = file.packageName.split(".");
  const sharedLength = (name: string): number =>
    [...name.split("."), ""].findIndex((part, index) => part !== own[index]);
  const nearest = [...existing].sort().sort((a, b) => sharedLength(b) - sharedLength(a));
  const names = [...new Set([...byFrequency(imported), ...nearest])].filter(
    (name) => existing.has(name) && name !== file.packageName && name !== "",
  );
  if (names.length === 0)
    refuse(
      "There is no other package yet. Move the file to a new folder, or name one with `dovetail apply --to`",
    );
  const choices = names.slice(0, MAX_CHOICES).map((label) => ({ label }));
  return (await request.chooseOne(`Move '${fileNameOf(file.uri)}' to which package?`, choices)).label;
}
