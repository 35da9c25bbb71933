// A review page: it shows PDFs, and writes the block of TOML for what the teacher fills in.

/** JSON's strings are TOML's too. @param {string} text */
const quoted = text => JSON.stringify(text).replaceAll("\u007f", "\\u007f");

/** A table stays a table, where TOML allows that. @param {string} text */
const inLines = text => (text.includes("\n") && !/'''|[^\P{Cc}\t\n]/u.test(text) ? `'''\n${text}\n'''` : quoted(text));

/** The override's lines after its opening. @param {HTMLFormElement} form */
function decidedIn(form) {
  const data = new FormData(form);
  const [answer, score, comment] = ["answer", "score", "comment"].map(name => `${data.get(name) ?? ""}`.trim());
  const remarks = data.getAll("rubric").map(id => quoted(`${id}`));
  const start = score || (remarks.length > 0 && "countsUp" in form.dataset ? "0" : "");
  return [
    answer && `answer = ${inLines(answer)}`,
    data.has("confirmed") && "confirmed = true",
    start && `score = ${Number(start)}`,
    (remarks.length > 0 || data.has("full")) && `rubric = [${remarks.join(", ")}]`,
    comment && `comment = ${quoted(comment)}`,
  ].filter(Boolean);
}

/** @param {HTMLFormElement} form */
const blockOf = form => `${form.dataset.opening}${decidedIn(form).join("\n")}\n`;

/** What the ticked remarks come to, in words. @param {HTMLFormElement} form */
function sumOfRemarks(form) {
  const ticked = [...form.querySelectorAll("input")].filter(it => it.name === "rubric" && it.checked);
  const most = Number(form.dataset.points);
  const start = Number(new FormData(form).get("score") || ("countsUp" in form.dataset ? 0 : most));
  const sum = ticked.reduce((total, it) => total + Number(it.dataset.points), start);
  return ticked.length > 0 ? `· the remarks give ${+Math.min(most, Math.max(0, sum)).toFixed(4)}` : "";
}

/** Each way to a score takes the place of the others. @param {HTMLFormElement} form @param {string} chosen */
function clearOtherWays(form, chosen) {
  const ways = ["confirmed", "full", "rubric", "score"];
  if (chosen !== "answer" && !ways.includes(chosen)) return;
  for (const input of form.querySelectorAll("input")) {
    if (input.name === "score" && chosen !== "score") input.value = "";
    else if (input.name !== chosen) input.checked = false;
  }
}

/** @param {string} text @param {Element} status @param {string} whatNext */
async function copy(text, status, whatNext) {
  try {
    await navigator.clipboard.writeText(text);
    status.textContent = `Copied. ${whatNext}`;
  } catch {
    status.textContent = "This browser does not let the page copy. Select the block, and copy it yourself.";
  }
}

/** @param {HTMLFormElement} form */
function wire(form) {
  const [block, status, sum] = [".block", "[role=status]", "output"].map(it => /** @type {Element} */ (form.querySelector(it)));
  const write = () => {
    block.textContent = blockOf(form);
    sum.textContent = sumOfRemarks(form);
    status.textContent = "";
  };
  form.addEventListener("input", event => {
    clearOtherWays(form, /** @type {HTMLInputElement} */ (event.target).name);
    write();
  });
  form.addEventListener("submit", event => {
    event.preventDefault();
    const place = form.dataset.line ? `in place of the override on line ${form.dataset.line}` : "at the end of overrides.toml";
    if (decidedIn(form).length > 0) copy(`\n${blockOf(form)}`, status, `Paste it ${place}.`);
    else status.textContent = "Fill in what you decide first.";
  });
  if (decidedIn(form).length > 0) write();
  offerOwnText(form);
}

/** A slip in a long table is quicker to mend than to type again. @param {HTMLFormElement} form */
function offerOwnText(form) {
  const [button, answer] = [form.querySelector(".start"), form.elements.namedItem("answer")];
  const lines = [...(form.closest("section")?.querySelector(".work > .passage:has(mark)")?.children ?? [])];
  if (!(button instanceof HTMLElement && answer instanceof HTMLTextAreaElement) || lines.length === 0) return;
  // Labels, prompts and the lines around the answer are dimmed, in a span.
  const own = (/** @type {Element} */ line) => [...line.childNodes].filter(it => it.nodeName !== "SPAN").map(it => it.textContent).join("");
  button.hidden = false;
  button.addEventListener("click", () => {
    const fromAnswer = lines.slice(lines.findIndex(line => line.querySelector("mark")));
    answer.value = fromAnswer.map(line => (line.querySelector("mark") ? line.textContent : own(line))).join("\n").replace(/<\/?sub>/g, "").trim();
    answer.dispatchEvent(new Event("input", { bubbles: true }));
    answer.focus();
  });
}

/** @param {HTMLElement} place @param {HTMLFormElement[]} forms Those whose answers have no override yet. */
function offerAll(place, forms) {
  const status = /** @type {Element} */ (place.querySelector("[role=status]"));
  place.hidden = forms.length < 2;
  place.querySelector("button")?.addEventListener("click", () => {
    const filled = forms.filter(form => form.reportValidity() && decidedIn(form).length > 0);
    const text = filled.map(form => `\n${blockOf(form)}`).join("");
    copy(text, status, `That is ${filled.length} of ${forms.length}. Paste them at the end of overrides.toml.`);
  });
}

/** Browsers show a PDF from a blob, and not from a `data:` address. @param {HTMLAnchorElement} link */
function showPdf(link) {
  const bytes = Uint8Array.from(atob(link.href.slice(link.href.indexOf(",") + 1)), it => it.charCodeAt(0));
  const frame = document.createElement("iframe");
  frame.title = link.download;
  frame.src = `${URL.createObjectURL(new Blob([bytes], { type: "application/pdf" }))}#navpanes=0&view=FitH`;
  link.parentElement?.before(frame);
}

// The page holds each file once, and shows it wherever it is needed.
for (const link of document.querySelectorAll("a.again")) {
  const first = document.querySelector(link.getAttribute("href") ?? "");
  if (first) link.parentElement?.replaceWith(...[...first.childNodes].map(node => node.cloneNode(true)));
}
if (navigator.pdfViewerEnabled) {
  for (const link of document.querySelectorAll("a.pdf")) showPdf(/** @type {HTMLAnchorElement} */ (link));
}
for (const passage of document.querySelectorAll(".passage")) {
  const mark = passage.querySelector("mark");
  if (mark) passage.scrollTop = mark.offsetTop - passage.clientHeight / 3;
}
for (const picture of document.querySelectorAll("img.scan")) {
  picture.addEventListener("click", () => picture.classList.toggle("enlarged"));
}
const forms = [...document.forms];
forms.forEach(wire);
offerAll(/** @type {HTMLElement} */ (document.getElementById("all")), forms.filter(form => !form.dataset.line));
