import { expect, test } from "vitest";
import { ALL_ACTIONS } from "../../server/src/actions/all.ts";
import { checkAction } from "../support/actions.ts";

test.for(ALL_ACTIONS)("the manual's example of $id holds", async (action) => {
  const { before, after, ...options } = action.example;
  await checkAction(action, before, after, options);
});

test("no two actions share an id", () => {
  const ids = ALL_ACTIONS.map(({ id }) => id);
  expect(ids).toEqual([...new Set(ids)]);
});
