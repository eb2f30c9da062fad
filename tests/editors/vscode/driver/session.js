import { after, before, test } from "node:test";
import { Workbench } from "./workbench.js";

/** Each failure waits out its patience, and after a few the rest say nothing new. */
const MOST_FAILURES = 3;

/**
 * Starts one VS Code for the tests of a suite, since a start takes longer than a test.
 * Returns a `test` whose body gets the workbench, and which leaves a screenshot if it fails.
 * @param {import("./codeServer.js").Setup} setup
 * @returns {(name: string, body: (bench: Workbench) => Promise<void>) => void}
 */
export function session(setup) {
  let bench;
  let failures = 0;
  before(async () => (bench = await Workbench.start(setup)));
  after(() => bench?.stop());
  return (name, body) =>
    test(name, async (context) => {
      if (failures >= MOST_FAILURES) return context.skip("too many failures before it");
      try {
        await body(bench);
      } catch (error) {
        failures++;
        await bench.screenshot(`target/screenshots/failed-${name.replace(/\W+/g, "-")}.png`);
        await bench.press("Escape");
        throw error;
      }
    });
}
