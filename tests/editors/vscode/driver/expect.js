// Assertions that wait, since the editor answers in its own time.
import assert from "node:assert/strict";
import { setTimeout as pause } from "node:timers/promises";

/** Generous, since it only ever ends a test that has failed. */
export const PATIENCE_MS = 30_000;

export async function eventually(check) {
  for (const deadline = Date.now() + PATIENCE_MS; ; await pause(50)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** The texts of all that `locator` matches are `expected`. */
export function expectTexts(locator, ...expected) {
  return eventually(async () => {
    const texts = await locator.allTextContents();
    assert.deepEqual(
      texts.map((text) => text.replace(/\s+/g, " ").trim()),
      expected,
    );
  });
}

export function expectMatch(locator, pattern) {
  return eventually(async () =>
    assert.match((await locator.allTextContents()).join("\n"), pattern),
  );
}

export function expectCount(locator, count) {
  return eventually(async () => assert.equal(await locator.count(), count));
}

export function expectLines(bench, ...lines) {
  return eventually(async () => assert.deepEqual(await bench.lines(), lines));
}
