// Adds and removes rows of conditions. Without it, each list shows a spare row instead.

document.addEventListener("click", ({ target }) => {
  const button = target.closest("[data-add], [data-remove]");
  if (!button) return;
  const { form } = button;
  if (button.dataset.add) {
    const row = document.getElementById(button.dataset.add).content.firstElementChild.cloneNode(true);
    button.closest("[data-conditions]").querySelector("[data-rows]").append(row);
    row.querySelector("select").focus();
  } else {
    const row = button.closest("[data-condition]");
    row.parentElement.closest("[data-conditions]").querySelector(":scope > .adders > button").focus();
    row.remove();
  }
  form.dispatchEvent(new Event("input"));
});

document.addEventListener("input", ({ target }) => {
  if (target.matches(".conditions [type='range']")) {
    target.closest("label").querySelector("b").textContent = `${Math.round(target.value)}%`;
  } else if (target.matches("[name$='-attribute-name']")) {
    const value = target.closest("[data-condition]").querySelector("input");
    value.placeholder = target.selectedOptions[0].dataset.example ?? "";
  }
});
