const table = document.getElementById("students");
const headings = [...table.tHead.rows[0].cells];
headings.forEach((heading, column) => heading.addEventListener("click", () => {
  const direction = heading.ariaSort === "ascending" ? -1 : 1;
  headings.forEach(other => other.ariaSort = null);
  heading.ariaSort = direction === 1 ? "ascending" : "descending";
  // A score that awaits review sorts below zero.
  const number = text => text === "?" ? -1 : Number(text);
  const compare = column === 0 ? new Intl.Collator([], { numeric: true }).compare : (a, b) => number(a) - number(b);
  const body = table.tBodies[0];
  const rows = [...body.rows].map(row => [row.cells[column].textContent, row]);
  rows.sort(([a], [b]) => direction * compare(a, b));
  body.replaceChildren(...rows.map(([, row]) => row));
}));

const problems = document.querySelectorAll("details.problem");
const openLinked = () => document.getElementById(location.hash.slice(1))?.closest("details")?.setAttribute("open", "");
addEventListener("hashchange", openLinked);
addEventListener("beforeprint", () => problems.forEach(problem => problem.open = true));
openLinked();
