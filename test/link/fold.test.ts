// A loop that only doubles a number becomes a shift, which must leave every variable as the loop would.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { listFunction } from "../../src/codegen/listing.js";
import { buildProgram, play } from "../support/play.js";

function doubling(step: string, body: string, cases: string) {
  const loop = `(!for (!store &x 3) (!lt n m) ${step} { ${body} })`;
  const show = '(!printnumber x) (!print "/") (!printnumber n) (!print " ")';
  const program = buildProgram({ main: cases, functions: { "Double n m x": `${loop} ${show}` } });
  return { text: play(program).text, isLoop: listFunction(program.image, 0).includes("!for") };
}

const DOUBLE = "(!store &x (!times x 2))";

test("a doubling loop gives the same values with no loop", () => {
  const cases = "(Double 0 4) (Double 5 2) (Double -2 1) (Double 0 31) (Double 0 32) (Double -2147483648 2147483647)";
  const text = "48/4 3/5 24/1 -2147483648/31 0/32 0/2147483647 ";
  assert.equal(doubling(DOUBLE, "(!postincrement &n)", cases), { text, isLoop: false });
});

test("a loop that does anything else is left alone", () => {
  assert.equal(doubling("(!store &x (!times x 3))", "(!postincrement &n)", "(Double 0 2)"), {
    text: "27/2 ",
    isLoop: true,
  });
  assert.equal(doubling(DOUBLE, "(!postdecrement &m)", "(Double 0 2)"), { text: "12/0 ", isLoop: true });
  assert.equal(doubling(DOUBLE, "(!postincrement &n) (!postincrement &n)", "(Double 0 2)"), {
    text: "6/2 ",
    isLoop: true,
  });
});

test.run();
