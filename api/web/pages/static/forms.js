// Every page works without this.
for (const area of document.querySelectorAll("textarea")) {
  area.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) area.form.requestSubmit();
  });
}

for (const button of document.querySelectorAll(".paste button")) {
  // Browsers offer the clipboard to localhost and https only. Elsewhere a click selects the whole record.
  button.hidden = !navigator.clipboard;
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(button.previousElementSibling.textContent);
    button.textContent = button.dataset.copied;
  });
}

document.querySelector("a[href='#institution']")?.addEventListener("click", () => {
  document.getElementById("institution").open = true;
});
