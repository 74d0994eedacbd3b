// A key presses or enters the control that names it in data-key, and Ctrl-Enter sends a text area's form.
// Every page also works without this.
document.addEventListener("keydown", (event) => {
  const typing = event.target.closest("input, textarea, select");
  const modified = event.ctrlKey || event.metaKey || event.altKey;
  if (typing) {
    if (event.key === "Enter" && modified && typing.matches("textarea")) typing.form.requestSubmit();
    if (event.key === "Escape") typing.blur();
    return;
  }
  // A key that is held down must not answer question after question.
  if (modified || event.repeat) return;
  const control = [...document.querySelectorAll("[data-key]")].find((each) => each.dataset.key === event.key.toLowerCase());
  if (!control) return;
  event.preventDefault();
  if (control.matches("input")) control.focus();
  else control.click();
});
