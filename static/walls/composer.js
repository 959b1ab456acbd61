// The composer's extras: picture previews with alt text, a character count, and a draft that survives a reload.

(() => {
  const LIMIT = 5000;
  const form = document.querySelector(".composer");
  const { text, image, key } = form.elements;
  const previews = form.querySelector(".previews");
  const left = form.querySelector("output");
  const draft = `draft ${form.dataset.member} ${form.action}`;
  const chosen = new Map(); // From each preview to its file, in order.

  function count() {
    const remaining = LIMIT - [...text.value].length;
    left.value = remaining;
    left.hidden = remaining > 500;
    left.classList.toggle("error", remaining < 0);
  }

  // A file input forgets its files each time it is opened, so it is refilled from the previews.
  function refill() {
    const files = new DataTransfer();
    for (const file of chosen.values()) files.items.add(file);
    image.files = files.files;
  }

  function drop(preview) {
    URL.revokeObjectURL(preview.querySelector("img").src);
    chosen.delete(preview);
    preview.remove();
    refill();
  }

  function add(files) {
    for (const file of [...files]) {
      const preview = form.querySelector("template").content.firstElementChild.cloneNode(true);
      Object.assign(preview.querySelector("img"), { src: URL.createObjectURL(file), alt: file.name });
      preview.querySelector("button").addEventListener("click", () => {
        drop(preview);
        text.focus();
      });
      chosen.set(preview, file);
      previews.append(preview);
    }
    refill();
  }

  image.addEventListener("change", () => add(image.files));
  text.addEventListener("paste", ({ clipboardData }) => add(clipboardData.files));
  text.addEventListener("input", () => {
    sessionStorage.setItem(draft, text.value);
    count();
  });
  text.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
  });

  let sent = "";
  form.addEventListener("htmx:beforeRequest", () => { sent = text.value; });
  form.addEventListener("htmx:afterRequest", ({ detail }) => {
    if (!detail.successful) return;
    text.value = text.value.startsWith(sent) ? text.value.slice(sent.length) : text.value;
    sessionStorage.removeItem(draft);
    key.value = crypto.getRandomValues(new Uint32Array(4)).join("-");
    [...chosen.keys()].forEach(drop);
    count();
  });
  if (form.hasAttribute("hx-post")) text.value ||= sessionStorage.getItem(draft) ?? "";
  else form.addEventListener("submit", () => sessionStorage.removeItem(draft));
  count();
})();
