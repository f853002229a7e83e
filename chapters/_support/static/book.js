// The switch that shows the Python, and what a small screen needs for figures, tables and maths.
(() => {
  const root = document.documentElement, KEY = "ct-girder-code";

  // Some browsers keep separate storage for each file on disk, so the tab remembers as well.
  function recall() {
    if (window.name.startsWith(KEY)) return window.name.endsWith("shown");
    try { return localStorage.getItem(KEY) === "shown"; } catch { return false; }
  }

  function remember() {
    window.name = `${KEY} ${root.dataset.code}`;
    try { localStorage.setItem(KEY, root.dataset.code); } catch { /* The tab still remembers. */ }
  }

  function addSwitch(article) {
    const bar = document.querySelector(".article-header-buttons");
    if (!bar || !article.querySelector(".cell_input")) return;
    const button = Object.assign(document.createElement("button"), { className: "code-switch" });
    button.textContent = article.querySelector(".tag_code-page") ? "Show all Python" : "Show Python";
    button.setAttribute("role", "switch");
    button.setAttribute("aria-checked", root.dataset.code === "shown");
    button.onclick = () => {
      const blocks = [...article.querySelectorAll("h1, h2, h3, p")];
      const reading = blocks.find(x => x.getBoundingClientRect().top > 60);
      const before = reading?.getBoundingClientRect().top;
      root.dataset.code = root.dataset.code === "shown" ? "hidden" : "shown";
      button.setAttribute("aria-checked", root.dataset.code === "shown");
      if (reading) scrollBy({ top: reading.getBoundingClientRect().top - before, behavior: "instant" });
      remember();
    };
    bar.prepend(button);
  }

  function enlarge(image) {
    const dialog = Object.assign(document.createElement("dialog"), { className: "enlarged" });
    dialog.append(Object.assign(new Image(), { src: image.src, alt: image.alt }));
    dialog.onclick = () => dialog.close();
    dialog.onclose = () => dialog.remove();
    document.body.append(dialog);
    dialog.showModal();
  }

  // On a phone each row of a table of results is a card, headed by its name, ratio and status.
  function labelResults(table) {
    const heads = [...table.querySelectorAll("thead th")].map(x => x.textContent.trim());
    if (heads.length < 5 || !heads.includes("Ratio")) return;
    table.classList.add("results");
    for (const row of table.querySelectorAll("tbody tr"))
      [...row.cells].forEach((cell, i) => { cell.dataset.label = cell.textContent.trim() && heads[i]; });
  }

  // A line may break after inline maths, which would leave its full stop to begin the next line.
  function keepPunctuation(maths) {
    const text = maths.nextSibling;
    const marks = text?.nodeType === Node.TEXT_NODE && text.data.match(/^[.,;:?)]+/);
    if (!marks || maths.closest(".side")) return;
    const together = document.createElement("span");
    together.style.whiteSpace = "nowrap";
    text.splitText(marks[0].length);
    maths.before(together);
    together.append(maths, text);
  }

  // A fraction or a root cannot wrap, so one that is a little too wide is set smaller.
  function fit(article) {
    const all = [...article.querySelectorAll(".side > .math")];
    all.forEach(x => { x.style.fontSize = ""; });
    const scales = all.map(x => {
      const line = x.closest("p, td, li"), indent = parseFloat(getComputedStyle(line).paddingLeft);
      return (line.clientWidth - indent) / (x.offsetWidth + 4);
    });
    scales.forEach((scale, i) => {
      if (scale > 0 && scale < 1) all[i].style.fontSize = `${Math.floor(100 * Math.max(scale, 0.68))}%`;
    });
  }

  root.dataset.code = recall() ? "shown" : "hidden";
  document.addEventListener("DOMContentLoaded", () => {
    const article = document.querySelector("article.bd-article");
    if (!article) return;
    addSwitch(article);
    article.querySelectorAll("table").forEach(labelResults);
    article.querySelectorAll("span.math").forEach(keepPunctuation);
    article.querySelectorAll(".cell_output img").forEach(x => { x.onclick = () => enlarge(x); });
    article.addEventListener("toggle", () => fit(article), true);
    addEventListener("resize", () => fit(article));
    addEventListener("load", async () => {
      await window.MathJax?.startup?.promise;
      await document.fonts.ready;
      fit(article);
    });
  });
})();
