import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { eventually, expectCount, expectMatch, expectTexts } from "../driver/expect.js";

export const ARBITER = readFileSync(new URL("../../arbiter.tlsf", import.meta.url), "utf8");

const lineOf = (text) => ARBITER.split("\n").findIndex((line) => line.includes(text)) + 1;

async function copyAs(bench, syntax, pattern) {
  await bench.command("LTL: Copy as…");
  await bench.page.getByPlaceholder(/^Copy the/).waitFor();
  await bench.pick(syntax);
  await eventually(async () => assert.match(await bench.clipboard(), pattern));
}

export function tlsf(test) {
  test("a TLSF entry has the class and the DRW of its expansion", async (bench) => {
    await bench.open("arbiter.tlsf");
    await bench.goTo(lineOf("F grant"), 5);
    await bench.statusItem("Π2 recurrence").waitFor();
    await bench.command("LTL: Show DRW for Selection");
    const signals = bench.panel.locator(".letters tbody th");
    await expectCount(signals, 4);
    await bench.select(lineOf("n = 2"), 9, 1);
    await bench.press("1");
    await bench.goTo(lineOf("F grant"), 5);
    await expectTexts(signals, "req[0]", "grant[0]");
  });

  test("a selection and a specification are copied in other syntaxes", async (bench) => {
    await copyAs(bench, "Spin", /<> ?\(?grant_0[^]*req_0 U grant_0/);
    await bench.select(lineOf("F G"), 5, "&&[0 <= i < n] F G (req[i] U grant[i])".length);
    await copyAs(bench, "Spot", /^F ?G ?\(req_0 U grant_0\)$/);
  });

  test("a rewrite of TLSF keeps the index, and comments are TLSF's", async (bench) => {
    await bench.goTo(lineOf("F G"), 20);
    await bench.codeAction("Control+.", "Normalize to Δ2");
    await expectMatch(
      bench.editor.locator(".view-line"),
      /&&\[0\s<=\si\s<\sn\].*G\s?F\sgrant\[i\]/,
    );
    await bench.goTo(lineOf("n = 2"));
    await bench.press("Control+/");
    await expectMatch(bench.editor.locator(".view-line"), /\/\/\sn\s=\s1;/);
    await bench.editor.locator(".squiggly-error").first().waitFor({ state: "attached" });
    await bench.open("a.ltl");
  });
}
