"use strict";
(() => {
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const busy = document.getElementById("busy"), editor = document.getElementById("editor");

  // The first use of a model compiles it, and a reliability run takes its time. A download never leaves the page.
  let leaving, sent = false;
  addEventListener("submit", (event) => {
    if (sent) event.preventDefault();
    sent = true;
    leaving = setTimeout(() => (busy.hidden = false), 300);
  });
  const rest = () => { clearTimeout(leaving); sent = false; busy.hidden = true; };
  addEventListener("pageshow", rest);
  addEventListener("keydown", ({ key }) => key === "Escape" && rest());

  for (const zone of all(".drop")) {
    const field = zone.querySelector("input");
    const name = () => (zone.querySelector("b").textContent = [...field.files].map((file) => file.name).join(", "));
    field.addEventListener("change", name);
    addEventListener("pageshow", name);
    for (const kind of ["dragenter", "dragleave", "drop"]) {
      field.addEventListener(kind, () => zone.classList.toggle("over", kind === "dragenter"));
    }
  }
  for (const details of all(".fields details")) details.open = all("input", details).some((field) => field.value);

  function showTab(name) {
    for (const tab of all("[data-tab]")) tab.ariaSelected = tab.dataset.tab === name;
    for (const panel of all("[data-panel]")) panel.hidden = panel.dataset.panel !== name;
  }
  const chooseTab = editor ? enliven(editor) : showTab;

  addEventListener("click", ({ target }) => {
    const tab = target.closest("[data-tab]"), bar = target.closest("[data-cases] [data-row]");
    if (tab) chooseTab(tab.dataset.tab);
    if (bar) location.assign(bar.closest("[data-cases]").dataset.cases + bar.dataset.row);
    if (target.closest("[data-back]")) history.back();
    // A name within a formula leads to the step that defines it, and the rest of a step to its rule.
    const step = target.closest(".step"), name = target.closest("[data-name]")?.dataset.name;
    if (step && !target.closest("a") && (!name || name === step.dataset.defines) && getSelection().isCollapsed) {
      step.querySelector("a.place")?.click();
    }
  });

  // Gives the function that changes tabs.
  function enliven(form) {
    const { text, view, show } = form.elements, gutter = form.querySelector(".lines");
    const [lineHeight, padding] = [20, 8];
    let findings = all("[data-line]"), edited = "stale" in form.dataset;

    function mark() {
      const count = text.value.split("\n").length, bands = [];
      const numbers = Array.from({ length: count }, (_, i) => Object.assign(document.createElement("div"), { textContent: i + 1 }));
      for (const { dataset: { line, severity, message } } of findings) {
        const number = numbers[Math.min(line, count) - 1], colour = severity === "error" ? "#fbe8e5" : "#fdf1d6";
        if (!number) continue;
        number.className = number.className === "error" ? "error" : severity;
        number.title += `${message}\n`;
        const top = padding + (line - 1) * lineHeight;
        bands.push(`linear-gradient(${colour}, ${colour}) 0 ${top}px / 100% ${lineHeight}px no-repeat local`);
      }
      gutter.replaceChildren(...numbers);
      gutter.scrollTop = text.scrollTop;
      text.style.background = bands.join(", ");
    }

    // The two tabs show one file, so a change in the one goes by the server before the other is shown.
    function choose(name) {
      if (edited && name !== view.value) {
        show.value = name;
        return form.requestSubmit();
      }
      showTab((view.value = name));
    }

    function visit(line) {
      choose("text");
      const lines = text.value.split("\n"), start = lines.slice(0, line - 1).join("\n").length + (line > 1);
      text.focus();
      text.setSelectionRange(start, start);
      text.scrollTo(0, (line - 8) * lineHeight);
    }

    form.addEventListener("input", ({ target }) => {
      if (target.type === "file" || target.name === "run") return void (form.dataset.stale = "");
      edited = true;
      form.dataset.stale = form.dataset.unsaved = "";
      document.getElementById("state").textContent = "Not saved";
      if (target === text && text.value.split("\n").length !== gutter.children.length) {
        findings = [];
        mark();
      }
    });
    for (const button of findings) button.addEventListener("click", () => visit(Number(button.dataset.line)));
    text.addEventListener("scroll", () => (gutter.scrollTop = text.scrollTop));
    addEventListener("beforeunload", (event) => !sent && "unsaved" in form.dataset && event.preventDefault());

    // The page comes back after every check, and should then be where the user left it.
    form.addEventListener("submit", () => sessionStorage.setItem("place", JSON.stringify([scrollY, text.scrollTop])));
    const [pageTop, textTop] = JSON.parse(sessionStorage.getItem("place")) ?? [0, 0];
    sessionStorage.removeItem("place");
    if (!document.querySelector("#refusal, #saved")) scrollTo(0, pageTop);
    text.scrollTop = textTop;
    mark();
    return choose;
  }
})();
