// The class page: every table sorts, and folded parts open for a link and for printing.

const byText = new Intl.Collator([], { numeric: true }).compare;

/** A score that awaits review sorts below all others. @param {string} text */
const asNumber = text => (text.startsWith("?") ? -Number.MAX_VALUE : Number.parseFloat(text));

/** @param {HTMLTableElement} table @param {number} column @param {number} direction */
function sort(table, column, direction) {
  const body = table.tBodies[0];
  const rows = [...body.rows].map(row => ({ row, text: row.cells[column].dataset.value ?? row.cells[column].textContent ?? "" }));
  const isNumeric = rows.every(({ text }) => /^(\?|[-+]?[\d.]+($|%| \/))/.test(text));
  rows.sort((a, b) => direction * (isNumeric ? asNumber(a.text) - asNumber(b.text) : byText(a.text, b.text)));
  for (const { row } of rows) body.append(row);
}

for (const table of document.querySelectorAll("table")) {
  const headings = [...table.rows[0].cells];
  for (const [column, heading] of headings.entries()) {
    heading.addEventListener("click", () => {
      const direction = heading.ariaSort === "ascending" ? -1 : 1;
      for (const other of headings) other.ariaSort = null;
      heading.ariaSort = direction === 1 ? "ascending" : "descending";
      sort(table, column, direction);
    });
  }
}

const openLinked = () => document.getElementById(location.hash.slice(1))?.closest("details")?.setAttribute("open", "");
addEventListener("hashchange", openLinked);
addEventListener("beforeprint", () => {
  for (const folded of document.querySelectorAll("details")) folded.open = true;
});
openLinked();
