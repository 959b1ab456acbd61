// Enhancements for every page. Everything here also works, with a reload, without it.

const trouble = document.getElementById("trouble");

function showTrouble(message) {
  trouble.textContent = message || trouble.dataset.fallback;
  trouble.hidden = false;
}

// A failed request leaves the page, and so any draft, as it was.
document.addEventListener("htmx:beforeRequest", () => { trouble.hidden = true; });
document.addEventListener("htmx:sendError", () => showTrouble());
document.addEventListener("htmx:responseError", ({ detail: { xhr } }) => {
  const answer = new DOMParser().parseFromString(xhr.responseText, "text/html");
  showTrouble(answer.querySelector("main .empty p")?.textContent);
});
trouble.addEventListener("click", () => { trouble.hidden = true; });

// <form data-confirm="Are you sure?">
document.addEventListener("submit", (event) => {
  const question = event.target.dataset.confirm;
  if (question && !confirm(question)) {
    event.preventDefault();
    event.stopPropagation();
  }
}, { capture: true });

document.addEventListener("click", ({ target }) => {
  for (const menu of document.querySelectorAll(".menu[open]")) menu.open = menu.contains(target);
});
document.addEventListener("keydown", ({ key }) => {
  const menu = key === "Escape" && document.querySelector(".menu[open]");
  if (menu) {
    menu.open = false;
    menu.querySelector("summary").focus();
  }
});

document.querySelector(".sections [aria-current='page']")?.scrollIntoView({ block: "nearest", inline: "center" });
