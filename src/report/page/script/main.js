// Puts the page together: one problem at a time, with every change saved.

import { bringIn, downloadSheet, openSheet } from "./files.js";
import { SavedWork } from "./storage.js";
import { Work, blankAnswer } from "./work.js";
import { workspaceOf } from "./workspace.js";

/** @param {string} id */
const byId = id => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} message */
const tell = message => byId("status").replaceChildren(message);

/** @param {import("./problem.js").ProblemSet} set @param {Work[]} works */
function showProblems(set, works) {
  const links = [...document.querySelectorAll("nav a")];
  const sections = [...document.querySelectorAll("section.problem")];
  /** @type {HTMLElement[]} */
  const workspaces = [];
  const show = () => {
    const current = Math.max(0, links.findIndex(link => link.getAttribute("href") === location.hash));
    for (const [index, link] of links.entries()) {
      link.ariaCurrent = index === current ? "page" : null;
      sections[index].toggleAttribute("hidden", index !== current);
    }
    workspaces[current] ??= workspaceOf(set, works[current]);
    byId("workspace").replaceChildren(workspaces[current]);
    links[current].scrollIntoView({ block: "nearest", inline: "nearest" });
  };
  for (const [index, work] of works.entries()) {
    const showAnswered = () => links[index].classList.toggle("answered", work.handedIn !== null);
    work.watch(showAnswered);
    showAnswered();
  }
  addEventListener("hashchange", () => {
    show();
    // Tab then goes on in the problem, and not through the other links.
    document.querySelector("main")?.focus({ preventScroll: true });
  });
  show();
}

/** @param {SavedWork} saved @param {Work[]} works */
function offerEarlierWork(saved, works) {
  const found = () =>
    new Map(
      works.flatMap(({ problem, handedIn }) => {
        const answer = handedIn === null && saved.earlier(problem.id);
        return answer ? [/** @type {const} */ ([problem.id, answer])] : [];
      }),
    );
  byId("earlier").hidden = found().size === 0;
  byId("bring-in").addEventListener("click", () => {
    tell(bringIn(found(), works));
    byId("earlier").hidden = true;
  });
}

/** @param {SavedWork} saved @param {Work[]} works */
function keepSaved(saved, works) {
  let isFromOtherTab = false;
  for (const work of works) {
    work.watch(() => {
      if (isFromOtherTab || saved.save(work.problem.id, work.answer)) return;
      const warning = "This browser does not save your work. Download your answers before you leave the page.";
      if (byId("status").textContent !== warning) tell(warning);
    });
  }
  addEventListener("storage", ({ key }) => {
    const work = works.find(({ problem }) => saved.keyFor(problem.id) === key);
    isFromOtherTab = true;
    work?.replace(saved.load(work.problem.id) ?? blankAnswer(work.problem));
    isFromOtherTab = false;
  });
  // A table's cell is taken when it is left.
  addEventListener("beforeunload", () => document.activeElement instanceof HTMLInputElement && document.activeElement.blur());
  byId("erase").addEventListener("click", () => {
    if (!confirm(`Erase all work on "${saved.set.title}", in every version, from this browser?`)) return;
    saved.erase();
    location.reload();
  });
}

function startPage() {
  /** @type {import("./problem.js").ProblemSet} */
  const set = JSON.parse(byId("set").textContent ?? "");
  const saved = new SavedWork(set);
  const works = set.problems.map(problem => new Work(problem, saved.load(problem.id) ?? blankAnswer(problem)));
  keepSaved(saved, works);
  offerEarlierWork(saved, works);
  showProblems(set, works);

  const picker = /** @type {HTMLInputElement} */ (byId("file"));
  byId("download").addEventListener("click", () => tell(downloadSheet(set, works)));
  byId("open").addEventListener("click", () => picker.click());
  picker.addEventListener("change", async () => {
    for (const file of picker.files ?? []) tell(await openSheet(file, set, works));
    picker.value = "";
  });
}

startPage();
