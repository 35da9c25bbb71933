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
  return [
    answer && `answer = ${inLines(answer)}`,
    data.has("confirmed") && "confirmed = true",
    score && `score = ${Number(score)}`,
    remarks.length > 0 && `rubric = [${remarks.join(", ")}]`,
    comment && `comment = ${quoted(comment)}`,
  ].filter(Boolean);
}

/** @param {HTMLFormElement} form */
function wire(form) {
  const [block, status] = [".block", "[role=status]"].map(it => /** @type {HTMLElement} */ (form.querySelector(it)));
  const write = () => {
    block.textContent = `${form.dataset.opening}${decidedIn(form).join("\n")}\n`;
    status.textContent = "";
  };
  form.addEventListener("input", event => {
    // Whoever grades it in another way no longer lets the grade stand.
    const stands = form.elements.namedItem("confirmed");
    const { name } = /** @type {HTMLInputElement} */ (event.target);
    if (stands instanceof HTMLInputElement && ["answer", "score", "rubric"].includes(name)) stands.checked = false;
    write();
  });
  form.addEventListener("submit", async event => {
    event.preventDefault();
    if (decidedIn(form).length === 0) {
      status.textContent = "Fill in what you decide first.";
      return;
    }
    write();
    try {
      await navigator.clipboard.writeText(`\n${block.textContent}`);
      status.textContent = "Copied. Paste it into overrides.toml.";
    } catch {
      getSelection()?.selectAllChildren(block);
      status.textContent = "The block is selected; copy it with Ctrl+C or ⌘C.";
    }
  });
  if (decidedIn(form).length > 0) write();
  offerMarkedText(form);
}

/** A slip in a long table is quicker to mend than to type again. @param {HTMLFormElement} form */
function offerMarkedText(form) {
  const [button, answer] = [form.querySelector(".start"), form.elements.namedItem("answer")];
  const lines = [...(form.closest("section")?.querySelectorAll(".work .passage div:has(mark)") ?? [])];
  if (!(button instanceof HTMLElement && answer instanceof HTMLTextAreaElement) || lines.length === 0) return;
  button.hidden = false;
  button.addEventListener("click", () => {
    answer.value = lines.map(line => [...line.querySelectorAll("mark")].map(it => it.textContent).join(" ")).join("\n");
    answer.dispatchEvent(new Event("input", { bubbles: true }));
    answer.focus();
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
document.querySelectorAll("form").forEach(wire);
