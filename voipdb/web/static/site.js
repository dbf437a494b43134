// The pages work without this. It adds the Copy buttons, where the browser allows copying,
// and opens the folded section that an address names.
for (const button of document.querySelectorAll("[data-copy]")) {
  const label = button.textContent;
  button.hidden = !navigator.clipboard;
  button.addEventListener("click", async () => {
    const text = document.getElementById(button.dataset.copy).textContent;
    button.textContent = await navigator.clipboard.writeText(text).then(() => "Copied", () => "Not allowed");
    setTimeout(() => (button.textContent = label), 1500);
  });
}

function openNamedSection() {
  const fold = document.getElementById(location.hash.slice(1))?.closest("details");
  if (fold) fold.open = true;
}
addEventListener("hashchange", openNamedSection);
openNamedSection();

// At any click, Datasette closes every other <details> as if it were a menu. Ours stay as they were.
let openFolds = [];
document.addEventListener("click", () => (openFolds = document.querySelectorAll("main details[open]")), true);
document.addEventListener("click", () => openFolds.forEach((fold) => (fold.open = true)));
