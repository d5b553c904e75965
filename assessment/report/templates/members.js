// Sorts and filters the member tables. Cells are set as text, so a name can never become markup.
for (const section of document.querySelectorAll("section.members")) {
  const { rows, zones, storeys } = JSON.parse(section.querySelector("script").textContent);
  const [STOREY, ZONE, FAILURE, FIRST_ROWS] = [0, 6, 7, 30];
  const headers = [...section.querySelectorAll("th")], filters = section.querySelector(".filters");
  const language = document.documentElement.lang, collator = new Intl.Collator(language, { numeric: true });
  const fold = (text) => text.toLocaleLowerCase(language).replaceAll("ı", "i");
  let column = null, sense = 1;

  const key = (row) =>
    column === STOREY ? storeys.indexOf(row[column])
    : column === ZONE ? Object.keys(zones).indexOf(row[column])
    : headers[column].classList.contains("n") ? parseFloat(row[column]) : row[column];
  const compare = (first, second) => {
    const [a, b] = [key(first), key(second)];
    if (typeof a === "string") return sense * collator.compare(a, b);
    return isNaN(a) || isNaN(b) ? isNaN(a) - isNaN(b) : sense * (a - b); // empty cells stay last
  };

  const draw = () => {
    const words = fold(filters.querySelector("[type=search]").value).split(/\s+/).filter(Boolean);
    const chosen = [...filters.querySelectorAll("select")].filter((select) => select.value);
    const ticked = (name) => filters.querySelector(`[name=${name}]`).checked;
    const found = rows.filter((row) =>
      chosen.every((select) => row[select.dataset.column] === select.value) &&
      (!ticked("brittle") || row[FAILURE] !== "–") &&
      words.every((word) => fold(row.slice(0, FAILURE + 1).join(" ")).includes(word)));
    if (column !== null) found.sort(compare);
    const shown = ticked("all") ? found : found.slice(0, FIRST_ROWS), body = document.createElement("tbody");
    for (const row of shown) {
      const line = body.appendChild(document.createElement("tr"));
      row.forEach((text, index) => {
        let cell = line.insertCell();
        cell.className = headers[index].className;
        if (index === ZONE) (cell = cell.appendChild(document.createElement("span"))).className = `zone ${zones[text]}`;
        cell.textContent = text;
      });
    }
    section.querySelector("tbody").replaceWith(body);
    section.querySelector("output").value = shown.length < found.length && found.length < rows.length
      ? `${shown.length} / ${found.length}` : shown.length;
  };

  headers.forEach((header, index) => {
    const button = document.createElement("button");
    button.append(...header.childNodes);
    header.append(button);
    button.addEventListener("click", () => {
      sense = column === index ? -sense : 1;
      column = index;
      headers.forEach((other) => other.removeAttribute("aria-sort"));
      header.setAttribute("aria-sort", sense > 0 ? "ascending" : "descending");
      draw();
    });
  });
  filters.addEventListener("input", draw);
  filters.hidden = false;
}

// What is folded away on the screen belongs on paper.
addEventListener("beforeprint", () => document.querySelectorAll("details").forEach((one) => (one.open = true)));
