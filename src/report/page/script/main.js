// Puts the page together: one problem at a time, with every change saved.

import { button } from "./dom.js";
import { bringIn, downloadSheet, openSheet } from "./files.js";
import { SavedWork } from "./storage.js";
import { Work, blankAnswer } from "./work.js";
import { workspaceOf } from "./workspace.js";

/** @param {string} id */
const byId = id => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {(Node | string)[]} content */
const tell = (...content) => byId("status").replaceChildren(...content);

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
  addEventListener("hashchange", show);
  show();
}

/** @param {SavedWork} saved @param {Work[]} works */
function keepSaved(saved, works) {
  const earlier = saved.earlier();
  if (earlier.size > 0) {
    const offer = button("Bring it in", () => tell(bringIn(earlier, works)));
    tell("This browser has your work on another version of this set. ", offer);
  }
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
  byId("erase").addEventListener("click", () => {
    if (!confirm("Erase all your work on this set from this browser? A downloaded file stays.")) return;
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
