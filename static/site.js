// Enhancements for every page. Everything here also works, with a reload, without it.

const trouble = document.getElementById("trouble");

function showTrouble(message) {
  trouble.textContent = message || trouble.dataset.fallback;
  trouble.hidden = false;
}

// A failed request leaves the page, and so any draft, as it was.
document.addEventListener("htmx:beforeRequest", () => { trouble.hidden = true; });
document.addEventListener("htmx:sendError", () => showTrouble());
document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (new URL(detail.xhr.responseURL).pathname === trouble.dataset.signIn) {
    Object.assign(detail, { shouldSwap: false, isError: true });
    showTrouble(trouble.dataset.signedOut);
  } else if (detail.isError && !detail.shouldSwap) {
    const answer = new DOMParser().parseFromString(detail.xhr.responseText, "text/html");
    showTrouble(answer.querySelector("[data-cause]")?.textContent);
  }
});

// Someone using a keyboard keeps their place when the post that they acted on is replaced.
document.addEventListener("htmx:afterSwap", ({ target, detail }) => {
  if (target.matches(".post") && detail.requestConfig.verb === "post") target.focus({ preventScroll: true });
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
