// Shows a trust slider's value as it moves.
document.addEventListener("input", ({ target }) => {
  const output = target.closest(".trust")?.querySelector("output");
  if (output) output.value = `${target.value}%`;
});
