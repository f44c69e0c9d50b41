const filters = document.getElementById("filters");
const ruleChoice = document.getElementById("rule");
const search = document.getElementById("search");
const ruleButtons = document.querySelectorAll("#chart button");
const records = Array.from(document.querySelectorAll("article"), (article) => ({
  article,
  text: article.textContent.normalize().toLowerCase(),
  findings: Array.from(article.querySelectorAll("li")),
  marks: article.querySelectorAll("mark"),
}));

function applyFilters() {
  const severities = Array.from(filters.querySelectorAll("input:checked"), (box) => box.value);
  const sought = search.value.trim().normalize().toLowerCase();
  let shown = 0;
  for (const { article, text, findings, marks } of records) {
    const isFolded = article.classList.contains("folded");
    for (const finding of findings) {
      const found = (isFolded ? finding.textContent.normalize().toLowerCase() : text).includes(sought);
      const { rule, severity } = finding.dataset;
      finding.hidden = !(found && severities.includes(severity) && ["", rule].includes(ruleChoice.value));
      if (!finding.hidden) shown += 1;
    }
    for (const mark of marks) {
      mark.classList.toggle("filtered", mark.dataset.findings.split(" ").every((n) => findings[n].hidden));
    }
    article.hidden = findings.every((finding) => finding.hidden);
  }
  for (const button of ruleButtons) button.setAttribute("aria-pressed", button.value === ruleChoice.value);
  document.getElementById("shown").value = shown.toLocaleString(document.documentElement.lang);
  document.getElementById("no-match").hidden = shown > 0;
}

for (const button of ruleButtons) {
  button.addEventListener("click", () => {
    ruleChoice.value = ruleChoice.value === button.value ? "" : button.value;
    applyFilters();
  });
}
filters.addEventListener("input", applyFilters);
filters.addEventListener("submit", (event) => event.preventDefault());
filters.hidden = false;
applyFilters();
