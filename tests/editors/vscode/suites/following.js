import { expectCount, expectMatch, expectTexts } from "../driver/expect.js";
import { showAutomaton } from "./automaton.js";

export function following(test) {
  test("the panel follows the cursor and the selection", async (bench) => {
    const formula = bench.panel.locator("h1");
    await showAutomaton(bench, "G a");
    await bench.setText("G(req -> F grant)\n\nG !error");
    await expectTexts(formula, "G !error");
    await bench.goTo(1, 3);
    await expectTexts(formula, "G(req -> F grant)");
    await bench.select(1, 10, 3);
    await expectTexts(formula, "F grant");
    await bench.press("Control+a");
    await expectTexts(formula, "G(req -> F grant) & G !error");
  });

  test("a pinned panel stays with its formula through edits", async (bench) => {
    const { panel, page } = bench;
    await showAutomaton(bench, "a U b");
    await bench.button("Pin to this formula").click();
    await bench.button("Unpin, and follow the cursor").waitFor();
    await bench.goTo(1, 1);
    await bench.press("Control+Shift+Enter");
    await page.keyboard.type("G c");
    await expectTexts(panel.locator("header .muted"), "a.ltl:2 · pinned");
    await expectTexts(panel.locator("h1"), "a U b");
    await bench.goTo(2, 6);
    await page.keyboard.type(" | d");
    await expectTexts(panel.locator("h1"), "a U b | d");
    await bench.goTo(1, 1);
    await bench.command("LTL: Pin or Unpin the Panel");
    await expectTexts(panel.locator("h1"), "G c");
  });

  test("broken text leaves the last result, marked stale", async (bench) => {
    const { panel } = bench;
    await showAutomaton(bench, "a U b");
    await bench.press("&");
    await expectMatch(panel.locator(".stale"), /Stale\. The formula has a syntax error/);
    await expectTexts(panel.locator("h1"), "a U b");
    await expectCount(panel.locator(".diagram .state"), 2);
    await bench.press("c");
    await expectTexts(panel.locator("h1"), "a U b&c");
    await expectCount(panel.locator(".stale"), 0);
  });

  test("the panel works on after a restart of the server", async (bench) => {
    await showAutomaton(bench, "a U b");
    await bench.command("LTL: Restart Server");
    await bench.setText("XX a");
    await expectCount(bench.panel.locator(".diagram .state"), 4);
    await bench.setText("G c");
    await bench.statusItem(/^\s*Π1 safety/).waitFor();
    await expectCount(bench.notification("failed"), 0);
  });
}
