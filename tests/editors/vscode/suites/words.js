import assert from "node:assert/strict";
import { expectCount, expectMatch, expectTexts } from "../driver/expect.js";
import { showAutomaton } from "./automaton.js";

const verdict = (bench) => bench.panel.locator(".verdict:not(.is-outdated)");

export function words(test) {
  test("a typed word is stepped through on the drawing", async (bench) => {
    const { panel } = bench;
    await showAutomaton(bench, "a U b");
    await panel.getByRole("textbox").fill("a; b; cycle{1}");
    await expectTexts(verdict(bench), "Accepted");
    // The last step repeats.
    for (const [state, label] of [
      ["0", "a & !b"],
      ["0", "b"],
      ["1", "true"],
      ["1", "true"],
    ]) {
      await bench.button("Next step").click();
      await expectTexts(panel.locator(".state.is-current"), state);
      await expectTexts(panel.locator(".edge.is-strong .label"), label);
    }
    await bench.press("ArrowLeft");
    await expectMatch(panel.locator(".narration"), /^Step 1\. State 0 reads b and goes to 1/);
  });

  test("a rejected word shows where its run ends", async (bench) => {
    await showAutomaton(bench, "a U b");
    await bench.panel.getByRole("textbox").fill("a; c; cycle{b}");
    await expectTexts(verdict(bench), "Rejected");
    await expectMatch(bench.panel.locator(".narration"), /ends at step 1: state 0 has no edge/);
    await expectMatch(bench.panel.locator(".word"), /Not in this formula, and so ignored: c/);
  });

  test("a faulty word gets its column", async (bench) => {
    await showAutomaton(bench, "a U b");
    await bench.panel.getByRole("textbox").fill("a b");
    await expectTexts(bench.panel.locator(".fault"), "Column 3: expected & or ;");
    await expectCount(verdict(bench), 0);
  });

  test("a word is put together by clicks and keys", async (bench) => {
    const { panel } = bench;
    await showAutomaton(bench, "G(req -> F grant)");
    await panel.getByRole("textbox").clear();
    await panel.getByRole("checkbox", { name: "req in letter 0" }).click();
    await expectTexts(verdict(bench), "Rejected");
    await bench.button("Add a letter").click();
    await panel.getByRole("checkbox", { name: "grant in letter 3" }).press("ArrowRight");
    await bench.press("Space");
    await bench.button("Repeat from letter 4").click();
    await expectTexts(verdict(bench), "Accepted");
    assert.equal(await panel.getByRole("textbox").inputValue(), "req; 1; 1; 1; cycle{grant}");

    await bench.setText("G !req");
    await expectTexts(verdict(bench), "Rejected");
  });
}
