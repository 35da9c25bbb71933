// Downloading the answer sheet, and opening it again. Each gives a message for the student.

import { html } from "./dom.js";
import { faultInText, noticesOn } from "./notices.js";
import { readSheet, writeSheet } from "./sheet.js";
import { SheetError } from "./toml.js";

/** @typedef {import("./problem.js").ProblemSet} ProblemSet */
/** @typedef {import("./work.js").Work} Work */

const SHEET_NAME = "answers.toml";
const MOST_IDS = 10;

/** @param {string[]} ids */
const idList = ids => ids.slice(0, MOST_IDS).join(", ") + (ids.length > MOST_IDS ? ", …" : "");

/** @param {Work[]} works */
const idsOf = works => idList(works.map(work => work.problem.id));

/** @param {ProblemSet} set @param {Work[]} works */
export function downloadSheet(set, works) {
  const blank = works.filter(work => work.handedIn === null);
  if (blank.length === works.length) return "There is no answer to download yet.";
  // With a text type, some phones add `.txt` to the name.
  const url = URL.createObjectURL(new Blob([writeSheet(set.title, works)], { type: "application/octet-stream" }));
  html("a", { href: url, download: SHEET_NAME }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
  const faulty = works.filter(({ handedIn, problem }) =>
    handedIn instanceof Object
      ? noticesOn(handedIn, problem).some(notice => notice.isFault)
      : faultInText(handedIn ?? "", problem) !== "",
  );
  return [
    `Hand in the downloaded file, ${SHEET_NAME}.`,
    blank.length > 0 ? `It has no answer to ${idsOf(blank)}.` : "It answers every problem.",
    faulty.length > 0 ? `First see the notes in red under ${idsOf(faulty)}.` : "",
  ].join(" ");
}

/** @param {Map<string, import("./work.js").Answer>} answers @param {Work[]} works */
export function bringIn(answers, works) {
  const answered = works.filter(work => answers.has(work.problem.id));
  const replaced = answered.filter(work => work.handedIn !== null);
  if (replaced.length > 0 && !confirm(`Replace your work on ${idsOf(replaced)}?`)) return "Nothing was changed.";
  for (const work of answered) work.replace(answers.get(work.problem.id) ?? work.answer);
  const unknown = [...answers.keys()].filter(id => !works.some(work => work.problem.id === id));
  const opened = answered.length > 0 ? `Opened your answers to ${idsOf(answered)}.` : "There was no answer to open.";
  return unknown.length > 0 ? `${opened} This set has no problem ${idList(unknown)}.` : opened;
}

/** @param {File} file @param {ProblemSet} set @param {Work[]} works */
export async function openSheet(file, set, works) {
  try {
    const { title, answers } = readSheet(await file.text());
    const isWanted = title === set.title || confirm(`${file.name} answers another set, "${title}". Open it all the same?`);
    return isWanted ? bringIn(answers, works) : "Nothing was changed.";
  } catch (error) {
    const reason = error instanceof SheetError ? error.message : "it cannot be read";
    return `${file.name} was not opened: ${reason}. Choose a file that "Download my answers" gave you.`;
  }
}
