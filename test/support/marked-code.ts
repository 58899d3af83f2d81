// Java in a test, with `«…»` round the code in question and `‹…›` round the places that it is compared with.
import { modelOf } from "../../server/src/model/model-of.ts";
import { Workspace } from "../../server/src/project/workspace.ts";
import { contains } from "../../server/src/syntax/spans.ts";
import type { Node, Span } from "../../server/src/syntax/tree.ts";
import { findAll, walk } from "../../server/src/syntax/walk.ts";

export function markedCode(marked: string) {
  const spans: Record<string, Span[]> = { "»": [], "›": [] };
  const starts: number[] = [];
  let text = "";
  for (const character of marked) {
    if ("«‹".includes(character)) starts.push(text.length);
    else if (character in spans) spans[character].push({ start: starts.pop()!, end: text.length });
    else text += character;
  }

  const uri = "file:///marked/A.java";
  const workspace = new Workspace({ folders: [], languageLevel: 25 });
  workspace.open(uri, text);
  const snapshot = workspace.snapshot();
  const file = snapshot.file(uri)!;
  if (file.problemsIn().length > 0) throw new Error(`${file.problemsIn()[0].message} in ${text}`);
  const model = modelOf(snapshot);

  function nodesIn(span: Span): Node[] {
    const nodes: Node[] = [];
    walk(file.unit, (node) => {
      if (contains(span, node)) nodes.push(node);
      return !contains(span, node);
    });
    return nodes;
  }

  /** The first variable that is declared with this name. */
  function variable(name: string) {
    const declarations = findAll(file.unit, "VariableDeclarator", "Parameter", "TypePattern");
    return model.variableOf(declarations.find((each) => each.name.text === name)!);
  }

  return { model, file, variable, nodes: spans["»"].flatMap(nodesIn), places: spans["›"].flatMap(nodesIn) };
}
