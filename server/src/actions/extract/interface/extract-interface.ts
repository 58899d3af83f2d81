import type { ChangeBuilder } from "../../../edit/change-builder.ts";
import { block, code, type Content, join, spanOf } from "../../../edit/code.ts";
import { firstFreeName, validName } from "../../../edit/names.ts";
import { refuse } from "../../../edit/refusal.ts";
import type { Model } from "../../../model/model.ts";
import { namesSpelled } from "../../../model/references/occurrences.ts";
import { forEachFile } from "../../../model/references/references.ts";
import type { ClassSymbol } from "../../../model/symbols/symbol.ts";
import { siblingUri } from "../../../project/uri.ts";
import { expandTemplate } from "../../../style/config/java-settings.ts";
import { SourceFile } from "../../../syntax/source-file.ts";
import { hasModifier } from "../../../syntax/nodes.ts";
import { selectedNode, trimSelection } from "../../../syntax/selection.ts";
import type * as tree from "../../../syntax/tree.ts";
import { closest, fileOf } from "../../../syntax/walk.ts";
import type { Action, ActionContext, EditRequest, Offer } from "../../action.ts";
import { choicesOf, implement, type NewInterface, typeParametersOf } from "./members.ts";
import { retypeVariables } from "./retyping.ts";
import { abstractMethodFor } from "./abstract-method.ts";

const TITLE = "Extract interface";

export const extractInterface: Action = {
  id: "extract-interface",
  kind: "refactor.extract.interface",
  description:
    "Declares chosen methods of a class, by default its public ones, in a new interface beside it. Their Javadoc " +
    "moves there. With `java.refactoring.extract.interface.replace`, locals, private fields and the parameters of " +
    "constructors and private or static methods get the interface as their type where they need no more.",
  example: {
    before: `
      //// CounterImpl.java
      public class «»CounterImpl {
          private int count;

          /** Counts one more. */
          public int next() {
              return ++count;
          }
      }`,
    after: `
      //// CounterImpl.java
      public class CounterImpl implements Counter {
          private int count;

          @Override
          public int next() {
              return ++count;
          }
      }
      //// Counter.java
      public interface Counter {
          /** Counts one more. */
          int next();
      }`,
  },
  offer,
};

function offer(context: ActionContext): Offer | undefined {
  const { file, model, settings } = context;
  const declaration = classAt(context);
  if (!declaration) return undefined;
  const symbol = model.classOf(declaration);
  if (!symbol.canonicalName || choicesOf(symbol).length === 0) return undefined;
  const heading = { title: TITLE, target: declaration };
  const problem = file.outlineProblems.at(0);
  if (problem)
    return { ...heading, refusal: `Fix the syntax error on line ${file.lineOf(problem.start) + 1} first` };
  return {
    ...heading,
    asks: true,
    searchesProject: true,
    fileOperations: ["create"],
    async edit(change, request) {
      await change.model.snapshot.prepareSearch(request.checkpoint);
      const extracted = await extract(
        change,
        request,
        declaration,
        context.settings["java.templates.typeComment"],
      );
      if (settings["java.refactoring.extract.interface.replace"])
        await retypeVariables(change, request, extracted);
    },
  };
}

/** The class whose header is selected; anywhere in it for one who asks for this action by its kind. */
function classAt({ file, selection, askedKinds }: ActionContext): tree.ClassDeclaration | undefined {
  const declaration = closest(selectedNode(file, selection), "ClassDeclaration");
  if (!declaration || declaration.isImplicit || /^(?:interface|annotation)$/.test(declaration.classKind))
    return undefined;
  const isOnHeader = trimSelection(file, selection).start <= declaration.body.start;
  return isOnHeader || askedKinds.includes(extractInterface.kind) ? declaration : undefined;
}

async function extract(
  change: ChangeBuilder,
  request: EditRequest,
  declaration: tree.ClassDeclaration,
  typeComment: readonly string[] = [],
): Promise<NewInterface> {
  const { model } = change;
  const file = fileOf(declaration);
  const source = model.classOf(declaration);
  const chosen = await request.chooseMany("Which methods go into the interface?", choicesOf(source));
  if (chosen.length === 0) refuse("Choose at least one method for the interface");
  const methods = source.methods.filter((method) => chosen.some((choice) => choice.method === method));
  const name = change.newName(validName(request.input.name ?? nameFor(model, source, declaration), "type"));
  await checkName(change, request, name.text, declaration);
  const typeParameters = typeParametersOf(methods);
  const extracted = { source, name, methods, typeParameters };

  const generics = (parts: readonly Content[]): Content => parts.length > 0 && code`<${join(parts)}>`;
  const members = join(
    methods.map((method) => abstractMethodFor(change, extracted, method)),
    "\n\n",
  );
  const header = code`interface ${name}${generics(typeParameters.map((each) => each.declaration))}`;
  const uri = siblingUri(file.uri, `${name.text}.java`);
  const comment = expandTemplate(
    typeComment,
    new SourceFile(uri, file.unit.package ? file.textOf(file.unit.package) : ""),
  );
  change.createFile(uri, {
    origin: file,
    packageName: file.packageName,
    content: code`${comment && `${comment}\n`}${hasModifier(declaration, "public") && "public "}${header} ${block(members)}`,
  });
  addSupertype(change, declaration, code`${name}${generics(typeParameters)}`);
  for (const method of methods) await implement(change, request, method);
  return extracted;
}

function addSupertype(change: ChangeBuilder, declaration: tree.ClassDeclaration, type: Content): void {
  const last = declaration.interfaces.at(-1);
  if (last) return change.append(last, code`, ${type}`);
  const file = fileOf(declaration);
  const permitted = declaration.permits.at(0);
  const next = (permitted && file.tokenBefore(permitted.start)) ?? declaration.body;
  const { start, end } = file.tokenBefore(next.start) ?? declaration.name;
  change.append({ ...spanOf(declaration), start, end }, code` implements ${type}`);
}

/** `Cart` for `CartImpl` or `DefaultCart`, unless some code of the project means something else by it. */
function nameFor(model: Model, source: ClassSymbol, at: tree.Node): string {
  const { snapshot } = model;
  const sourceSet = snapshot.sourceSetOf(fileOf(at).uri);
  const bare = source.name
    .replace(/^(?:Abstract|Default|Simple|Basic|Base)(?=\p{Lu})/u, "")
    .replace(/(?<=.)Impl(?:ementation)?$/, "");
  const isTaken = (name: string): boolean =>
    model.lookUpType(name, at) !== undefined ||
    snapshot.filesMentioning(name, sourceSet).some((uri) => {
      const file = snapshot.file(uri);
      return file?.packageName === source.packageName && namesSpelled(file, name).length > 0;
    });
  return firstFreeName([...(bare === source.name ? [] : [bare]), `${source.name}Interface`], isTaken);
}

/** The new type hides those that its package imports on demand, so their uses are checked. */
async function checkName(
  change: ChangeBuilder,
  request: EditRequest,
  name: string,
  at: tree.Node,
): Promise<void> {
  const { snapshot } = change.model;
  const { uri, packageName } = fileOf(at);
  const sourceSet = snapshot.sourceSetOf(uri);
  if (snapshot.findSource(sourceSet, packageName, name)) refuse(`The package has a type \`${name}\` already`);
  await forEachFile(change.model, snapshot.filesMentioning(name, sourceSet), request.checkpoint, (file) => {
    for (const use of namesSpelled(file, name)) if (!closest(use, "ImportDeclaration")) change.verify(use);
  });
}
