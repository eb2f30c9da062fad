import assert from "node:assert/strict";
import {
  eventually,
  expectCount,
  expectLines,
  expectMatch,
  expectTexts,
} from "../driver/expect.js";

const OUTSIDE = "FG(a U b)";
const NORMALIZED = "GF b & FG(a | b)";

async function writeOutsideDelta2(bench, formula) {
  await bench.setText(formula);
  await bench.statusItem("outside Δ2").waitFor();
  await bench.editor.locator(".squiggly-info").first().waitFor({ state: "attached" });
}

export function editing(test) {
  test("the class is in the status bar and after the formula", async (bench) => {
    await bench.setText("G(req -> F grant)");
    await bench.statusItem("Π2 recurrence").waitFor();
    await expectMatch(bench.editor.locator(".view-line"), /grant\)\s*Π2\srecurrence/);
    await bench.select(1, 10, "F grant".length);
    await bench.statusItem("Σ1 guarantee").waitFor();
  });

  test("hover explains a subformula", async (bench) => {
    await bench.setText("G(req -> F grant)");
    await bench.goTo(1, 10);
    await bench.command("Show or Focus Hover");
    await expectMatch(bench.page.locator(".monaco-hover:visible"), /F\sgrant[^]*guarantee/);
    await bench.press("Escape");
  });

  test("a syntax error is underlined until it is mended", async (bench) => {
    await bench.setText("G(req -> F grant");
    await expectCount(bench.editor.locator(".squiggly-error"), 1);
    await bench.statusItem("No class").waitFor();
    await bench.press(")");
    await expectCount(bench.editor.locator(".squiggly-error"), 0);
  });

  test("the quick fix normalizes, and undo takes it back", async (bench) => {
    await writeOutsideDelta2(bench, OUTSIDE);
    await bench.codeAction("Control+.", "Normalize to Δ2");
    await expectLines(bench, NORMALIZED);
    await expectCount(bench.editor.locator(".squiggly-info"), 0);
    await bench.press("Control+z");
    await expectLines(bench, OUTSIDE);
  });

  test("a single rule takes one step", async (bench) => {
    await writeOutsideDelta2(bench, `${OUTSIDE} & FG(c U d)`);
    await bench.goTo(1, 1);
    await bench.codeAction("Control+Shift+r", "Flatten");
    await expectLines(bench, `${NORMALIZED} & FG(c U d)`);
  });

  test("a code lens normalizes", async (bench) => {
    const lenses = await bench.lensesFor(`a & b\n${OUTSIDE}`);
    await expectTexts(lenses, "Show DRW", "Normalize to Δ2");
    await lenses.last().click();
    await expectLines(bench, "a & b", NORMALIZED);
  });

  test("a snippet expands and a line is commented out", async (bench) => {
    await bench.setText("a");
    await bench.press("Backspace");
    await bench.command("Snippets: Insert Snippet");
    await bench.page.locator(".quick-input-list", { hasText: "Requirement" }).waitFor();
    await bench.pick("requirement");
    await expectLines(bench, "name: formula");
    await bench.press("Escape");
    await bench.press("Control+/");
    await eventually(async () => assert.match((await bench.lines())[0], /^# name/));
  });
}
