// All that stands under one prompt.

import { Checker } from "./check.js";
import { button, html } from "./dom.js";
import { drawnInput } from "./drawn.js";
import { takesDrawing, takesText } from "./problem.js";
import { typedInput } from "./typed.js";

/** @param {import("./problem.js").ProblemSet} set @param {import("./work.js").Work} work */
export function workspaceOf(set, work) {
  const drawn = drawnInput(work);
  const checker = set.check === "none" || work.problem.kind === "manual" ? null : new Checker(set, work, drawn.mark);
  const typed = typedInput(work, checker && (() => checker.check()));
  const drawTab = button("Draw an automaton", () => work.set({ isTyped: false }));
  const typeTab = button(work.problem.kind === "any" ? "Type a regex" : "Type", () => work.set({ isTyped: true }));
  const which = html("span", { class: "quiet" });
  const tabs = html("div", { class: "row" }, drawTab, typeTab, which);

  const show = () => {
    const { problem, answer, handedIn } = work;
    const [hasDrawing, hasText] = [answer.machine.states.length > 0, answer.text !== ""];
    const mayDraw = takesDrawing(problem) || hasDrawing || !answer.isTyped;
    tabs.hidden = !(mayDraw && (takesText(problem) || hasText || answer.isTyped));
    drawTab.ariaPressed = `${!answer.isTyped}`;
    typeTab.ariaPressed = `${answer.isTyped}`;
    drawn.node.hidden = drawn.extras.hidden = answer.isTyped;
    typed.hidden = !answer.isTyped;
    const hasOther = answer.isTyped ? hasDrawing : hasText;
    which.textContent = hasOther ? `Only the ${typeof handedIn === "string" ? "text" : "drawing"} is handed in.` : "";
  };
  work.watch(show);
  show();
  return html("div", {}, tabs, drawn.node, typed, checker?.node ?? "", drawn.extras);
}
