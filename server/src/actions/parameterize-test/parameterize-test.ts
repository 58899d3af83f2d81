import { Refusal } from "../../edit/refusal.ts";
import type { Model } from "../../model/model.ts";
import type { Action, Offer } from "../action.ts";
import { type Conversion, conversionsFor, createsFile } from "./conversions.ts";
import { type LoopingTest, loopingTestAt, partsOf } from "./looping-test.ts";
import { sharedStateIn } from "./shared-state.ts";

export const parameterizeTest: Action = {
  id: "parameterize-test",
  kind: "refactor.rewrite.parameterizeTest",
  description:
    "Turns a test that loops over cases into one with a named result for each case, in the file's own " +
    "framework: `@ParameterizedTest` or `@TestFactory`, JUnit 4's `Parameterized`, or a TestNG " +
    "`@DataProvider`. Refused when the iterations share state.",
  example: {
    before: `
      import org.junit.jupiter.api.Test;

      class WordTest {
          @Test
          void hasNoSpaces() {
              «»for (String word : new String[] {"cart", "order"}) {
                  assert !word.contains(" ");
              }
          }
      }`,
    after: `
      import org.junit.jupiter.params.ParameterizedTest;
      import org.junit.jupiter.params.provider.ValueSource;

      class WordTest {
          @ParameterizedTest
          @ValueSource(strings = {"cart", "order"})
          void hasNoSpaces(String word) {
              assert !word.contains(" ");
          }
      }`,
  },
  offer({ model, file, selection }) {
    const test = loopingTestAt(model, file, selection);
    return test && conversionsFor(test).map((conversion) => offerOf(model, test, conversion));
  },
};

function offerOf(model: Model, test: LoopingTest, conversion: Conversion): Offer {
  const heading = { title: conversion.title, target: test.loop };
  try {
    const parts = partsOf(model, test);
    const shared = sharedStateIn(
      model,
      test,
      parts.values.flatMap((value) => value.uses),
    );
    if (shared?.isCertain) return { ...heading, refusal: shared.reason };
    conversion.check(model, test, parts);
    return {
      ...heading,
      risk: shared?.reason,
      fileOperations: createsFile(test) ? ["create"] : undefined,
      edit: (change) => conversion.edit(change, test, parts),
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ...heading, refusal: error.message };
  }
}
