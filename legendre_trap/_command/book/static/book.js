// Mark each table that is wider than its box. A phone shows no scroll bar, so digits could go unseen.
addEventListener("DOMContentLoaded", () => {
  for (const table of document.querySelectorAll("article table")) {
    const box = table.parentElement;
    const mark = () => box.classList.toggle("is-cut", box.scrollWidth > box.clientWidth + 1);
    const observer = new ResizeObserver(() => requestAnimationFrame(mark));
    observer.observe(box);
    observer.observe(table);
  }
});

// A browser saves no file: address, so there a download comes from a script that holds a copy.
addEventListener("click", (event) => {
  const link = event.target.closest("a[download]");
  if (link?.protocol !== "file:") return;
  event.preventDefault();
  const root = new URL(document.documentElement.dataset.content_root, location).href;
  const script = document.createElement("script");
  script.src = `${root}_static/downloads/${link.href.slice(root.length)}.js`;
  script.onerror = () => location.assign(link.href);
  script.onload = () => {
    const bytes = Uint8Array.from(atob(script.dataset.content), (letter) => letter.charCodeAt(0));
    const copy = document.createElement("a");
    copy.href = URL.createObjectURL(new Blob([bytes]));
    copy.download = decodeURIComponent(link.pathname.split("/").pop());
    copy.click();
  };
  document.head.append(script);
});

// Lead to the place that a link or a search names, with its folds open.
addEventListener("load", async () => {
  const unfold = (place) => {
    for (let fold = place; (fold = fold.parentElement.closest("details")); ) fold.open = true;
  };
  await window.MathJax?.startup?.promise; // typesetting moves everything
  // Sphinx marks the words only on a page without its search script, which our theme puts on all.
  if (!document.getElementById("search-results")) SphinxHighlight.highlightSearchWords();
  await new Promise((done) => setTimeout(done, 50)); // it does so after a pause
  const marks = [...document.querySelectorAll("article .highlighted")];
  marks.forEach(unfold);
  const target = document.querySelector(":target");
  if (target) unfold(target);
  (target ?? marks[0])?.scrollIntoView({ block: target ? "start" : "center", behavior: "instant" });
});

// On a phone the contents are a drawer, which would go on hiding the place that was chosen.
addEventListener("click", (event) => {
  if (event.target.closest("a[href]")) event.target.closest("dialog")?.close();
});
