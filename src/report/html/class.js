const table = /** @type {HTMLTableElement} */ (document.getElementById("students"));
const headings = [...table.rows[0].cells];

/** A score that awaits review sorts below zero. @param {string} text */
const score = text => text === "?" ? -1 : Number(text);
/** @type {(a: string, b: string) => number} */
const byScore = (a, b) => score(a) - score(b);
const byName = new Intl.Collator([], { numeric: true }).compare;

for (const [column, heading] of headings.entries()) {
  heading.addEventListener("click", () => {
    const direction = heading.ariaSort === "ascending" ? -1 : 1;
    for (const other of headings) other.ariaSort = null;
    heading.ariaSort = direction === 1 ? "ascending" : "descending";
    const compare = column === 0 ? byName : byScore;
    const body = table.tBodies[0];
    const rows = [...body.rows].map(row => ({ row, text: row.cells[column].textContent ?? "" }));
    rows.sort((a, b) => direction * compare(a.text, b.text));
    body.replaceChildren(...rows.map(({ row }) => row));
  });
}

const openLinked = () => document.getElementById(location.hash.slice(1))?.closest("details")?.setAttribute("open", "");
addEventListener("hashchange", openLinked);
addEventListener("beforeprint", () => {
  for (const problem of document.querySelectorAll("details.problem")) problem.setAttribute("open", "");
});
openLinked();
