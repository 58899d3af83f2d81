import { expect, test } from "vitest";
import { PendingEdit } from "../../server/src/engine/edit-request.ts";

const choices = [
  { label: "shop.Cart" },
  { label: "Order", detail: "shop.sales", isPreselected: true },
  { label: "add(int)" },
  { label: "add(long)" },
  { label: "total: int", isPreselected: true },
];
const named = async (target: string) =>
  (await new PendingEdit({ input: { target } }).chooseOne("?", choices)).label;

test("a choice is named by its label, its qualified name or its bare name", async () => {
  const names = ["Cart", "shop.sales.Order", "add(long)", "total"];
  expect(await Promise.all(names.map(named))).toEqual(["shop.Cart", "Order", "add(long)", "total: int"]);
});

test("an ambiguous or unknown name is refused with the choices", async () => {
  await expect(named("add")).rejects.toThrow("`add` is ambiguous. Name one of: add(int), add(long).");
  await expect(named("art")).rejects.toThrow("`art` is not among the choices: shop.Cart, Order,");
});

test("with nobody to ask, the preselected or the only choice is taken", async () => {
  const request = new PendingEdit({});
  expect(await request.chooseMany("?", choices)).toEqual([choices[1], choices[4]]);
  expect(await request.chooseOne("?", [choices[0]])).toBe(choices[0]);
  await expect(request.chooseOne("Where to?", choices)).rejects.toThrow("Where to? Name one of: shop.Cart,");
});
