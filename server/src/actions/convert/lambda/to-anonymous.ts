import { block, code } from "../../../edit/code.ts";
import type { Action } from "../../action.ts";
import { implementableTypeOf, methodFor, replaceableWith } from "./as-method.ts";
import { replaceByInstance } from "./replacement.ts";
import { headerOf, lambdaAt } from "./site.ts";

export const lambdaToAnonymous: Action = {
  id: "lambda-to-anonymous",
  kind: "refactor.rewrite.lambda.toAnonymous",
  description:
    "Turns a lambda into an anonymous class. `this`, `super` and the names that the new class would hide are " +
    "qualified.",
  example: {
    before: `
      class Timer {
          Runnable report = () «»-> System.out.println(this);
      }`,
    after: `
      class Timer {
          Runnable report = new Runnable() {
              @Override
              public void run() {
                  System.out.println(Timer.this);
              }
          };
      }`,
  },
  offer(context) {
    const { model } = context;
    const lambda = lambdaAt(context);
    if (!lambda) return undefined;
    const heading = { title: "Convert to anonymous class", target: headerOf(lambda) };
    const type = implementableTypeOf(model, lambda);
    if (typeof type === "string") return { ...heading, refusal: type };
    return {
      ...heading,
      edit(change) {
        const creation = code`new ${type.interfaceType}() ${block(methodFor(model, lambda, type))}`;
        change.tryInTurn(
          replaceableWith(lambda).map(
            (original) => (attempt) => replaceByInstance(attempt, original, creation),
          ),
        );
      },
    };
  },
};
