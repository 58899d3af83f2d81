// `--order name|random[:SEED]`.
import { createHash, randomInt } from "node:crypto";
import { TestRequestError } from "../test-method.ts";

export type Order = { readonly kind: "name" } | { readonly kind: "random"; readonly seed: string };

export function parseOrder(text: string): Order {
  if (text === "name") return { kind: "name" };
  const match = /^random(?::(-?\d{1,18}))?$/.exec(text);
  if (!match)
    throw new TestRequestError(`The order is \`name\`, \`random\` or \`random:NUMBER\`, not \`${text}\``);
  return { kind: "random", seed: match[1] ?? String(randomInt(2 ** 31)) };
}

/** A seed gives two items the same order whatever else is selected. */
export function inOrder<T>(items: readonly T[], order: Order | undefined, nameOf: (item: T) => string): T[] {
  const keyOf = (name: string): string =>
    order?.kind === "random" ? createHash("sha256").update(`${order.seed}:${name}`).digest("hex") : name;
  return items
    .map((item) => ({ item, key: keyOf(nameOf(item)) }))
    .sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)))
    .map((each) => each.item);
}

/** Jupiter's configuration parameters, as `key=value`. */
export function jupiterOrderProperties(order: Order | undefined): string[] {
  if (!order) return [];
  const [methods, classes] = order.kind === "name" ? ["MethodName", "ClassName"] : ["Random", "Random"];
  return [
    `junit.jupiter.testmethod.order.default=org.junit.jupiter.api.MethodOrderer$${methods}`,
    `junit.jupiter.testclass.order.default=org.junit.jupiter.api.ClassOrderer$${classes}`,
    ...(order.kind === "random" ? [`junit.jupiter.execution.order.random.seed=${order.seed}`] : []),
  ];
}
