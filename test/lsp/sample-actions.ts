// One small action for each way in which an offer can meet the protocol.
import type { Action, ActionContext, Offer } from "../../server/src/actions/action.ts";
import { code } from "../../server/src/edit/code.ts";
import { refuse } from "../../server/src/edit/refusal.ts";
import { siblingUri } from "../../server/src/project/uri.ts";
import type { Literal } from "../../server/src/syntax/tree.ts";
import { findAll, nodeAt } from "../../server/src/syntax/walk.ts";

type Details<T = Offer> = T extends Offer ? Omit<T, "title" | "target"> & Partial<Pick<T, "target">> : never;

export const URI = "file:///no-such-folder/A.java";
export const SOURCE = "class A {\n  void m() {\n    int n = «1»;\n  }\n}\n";
export const sourceWith = (literal: string) => SOURCE.replace("«1»", literal);

/** Offered on a literal, with its id as its title. */
export function onLiteral(
  id: string,
  details: (literal: Literal, context: ActionContext) => Details,
): Action {
  return {
    id,
    kind: `refactor.${id}`,
    description: "",
    example: { before: "", after: "" },
    offer(context) {
      const node = nodeAt(context.file.unit, context.selection);
      return node.kind === "Literal" ? { title: id, target: node, ...details(node, context) } : undefined;
    },
  };
}

export const plain = onLiteral("plain", (literal) => ({ edit: (change) => change.replace(literal, "2") }));
export const refused = onLiteral("refused", () => ({ refusal: "Never." }));
export const refusedLate = onLiteral("refusedLate", () => ({
  edit: () => refuse("On second thoughts, no."),
}));

export const risky = onLiteral("risky", (literal) => ({
  risk: "The value changes.",
  edit: (change) => change.replace(literal, "3"),
}));

export const searching = onLiteral("searching", (literal) => ({
  searchesProject: true,
  edit: (change) => change.replace(literal, "4"),
}));

export const asking = onLiteral("asking", (literal) => ({
  asks: true,
  async edit(change, request) {
    change.replace(literal, (await request.chooseOne("Which?", [{ label: "5" }, { label: "6" }])).label);
  },
}));

export const picking = onLiteral("picking", (literal) => ({
  asks: true,
  needsPicker: true,
  async edit(change, request) {
    const terms = await request.chooseMany("Which?", [
      { label: "7", literal },
      { label: "8" },
      { label: "9" },
    ]);
    change.replace(literal, terms.map(({ label }) => label).join(" + "));
  },
}));

export const naming = onLiteral("naming", (literal) => ({
  edit(change, { input }) {
    const name = change.newName(input.name ?? "one");
    change.insertBefore(literal, code`int ${name} = ${literal};`);
    change.replace(literal, name);
  },
}));

export const creating = onLiteral("creating", (literal, { file }) => ({
  fileOperations: ["create"],
  edit(change) {
    change.replace(literal, "0");
    change.createFile(siblingUri(file.uri, "B.java"), {
      origin: file,
      packageName: "",
      content: "class B {\n}",
    });
  },
}));

export const renaming = onLiteral("renaming", (literal, { file }) => ({
  edit(change) {
    change.replace(literal, "0");
    change.renameFile(file, siblingUri(file.uri, "Renamed.java"));
  },
}));

/** Adds a nested statement to the first method of each of these files. */
export const nestingIn = (...uris: string[]) =>
  onLiteral("nesting", (_, { model }) => ({
    edit(change) {
      for (const uri of uris) {
        const [body] = findAll(model.snapshot.file(uri)!.unit, "Block");
        change.insertAtEnd(body, "if (true) {\nreturn;\n}");
      }
    },
  }));
