"use strict";
(() => {
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];

  // Sorting, filtering and paging. Only the rows of one page are in the document, which keeps a long table quick.
  function enliven(results) {
    const body = results.querySelector("tbody"), tools = results.querySelector(".tools");
    const [search, verdict, count] = ["input", "select", "output"].map((tag) => tools.querySelector(tag));
    const [back, forward] = all("[data-turn]", tools), size = Number(results.dataset.page);
    const listed = [...body.rows, ...(body.querySelector("template")?.content.children ?? [])];
    const headers = all("thead th", results);
    const alphabet = new Intl.Collator("en", { numeric: true });
    const ranks = ["fail", "undetermined", "further assessment", "pass"];
    let sorted = listed, kept = listed, page = 0;

    function show(whole) {
      const first = whole ? 0 : page * size, shown = whole ? kept : kept.slice(first, first + size);
      const rows = document.createDocumentFragment();
      body.replaceChildren();
      for (const row of shown) rows.append(row);
      body.append(rows);
      const [from, to, matching, total] = [first + 1, first + shown.length, kept.length, listed.length].map((n) => n.toLocaleString("en"));
      const filter = [verdict.value.replace("_", " "), search.value.trim()].filter(Boolean).join(", ");
      count.value = (shown.length < kept.length ? `${from}–${to} of ` : "") + (filter ? `${matching} of ${total} cases (${filter})` : `${total} in all`);
      back.hidden = forward.hidden = kept.length <= size;
      back.disabled = !page;
      forward.disabled = first + size >= kept.length;
    }

    function filter() {
      const words = search.value.trim().toLowerCase();
      const mentions = (row) => [...row.cells].some((cell) => cell.textContent.toLowerCase().includes(words));
      kept = sorted.filter((row) => (!verdict.value || row.dataset.verdict === verdict.value) && (!words || mentions(row)));
      page = 0;
      show();
    }

    function sort(header, column) {
      const order = { ascending: "descending", descending: null }[header.ariaSort];
      headers.forEach((other) => other.removeAttribute("aria-sort"));
      sorted = listed;
      if (order !== null) {
        header.ariaSort = order ?? "ascending";
        const key = { number: Number, verdict: (word) => ranks.indexOf(word) }[header.className];
        const compare = key ? (a, b) => key(a) - key(b) : alphabet.compare, sign = order ? -1 : 1;
        const cells = listed.map((row) => [row.cells[column].textContent.trim(), row]);
        sorted = cells.sort(([a], [b]) => !a - !b || sign * compare(a, b)).map(([, row]) => row);
      }
      filter();
    }

    headers.forEach((header, column) => header.addEventListener("click", () => sort(header, column)));
    for (const button of [back, forward]) button.addEventListener("click", () => { page += Number(button.dataset.turn); show(); });
    for (const field of [search, verdict]) field.addEventListener("input", filter);
    addEventListener("beforeprint", () => show(true));
    addEventListener("afterprint", () => show());
    tools.hidden = false;
    filter();
  }

  async function unpacked(holder) {
    const bytes = Uint8Array.from(atob(holder.textContent), (letter) => letter.charCodeAt(0));
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
  }

  // A long report holds each form of a step once, with blanks, and for each case the digits that go in them.
  let forms;
  async function build(row) {
    const holder = document.getElementById("packed-forms"), size = Number(holder?.dataset.block);
    const block = document.getElementById(`packed-${Math.floor(row / size)}`);
    if (!block) return;
    const [shared, cases] = await Promise.all([(forms ??= unpacked(holder)), unpacked(block)]);
    if (!cases[row % size] || document.getElementById(`case-${row}`)) return;
    const [frame, steps] = cases[row % size];
    const filled = steps.map((step) => {
      const [form, ...digits] = step.split(" ");
      return shared[form].replace(/\ufdd0(\d+)\ufdd0/g, (_, blank) => digits[blank] ?? "");
    });
    document.getElementById("entries").insertAdjacentHTML("beforeend", frame);
    document.querySelector(`#case-${row} .derivation`).innerHTML = filled.join("");
  }

  async function reveal(id) {
    const row = /^case-(\d+)$/.exec(id)?.[1];
    if (row && !document.getElementById(id)) await build(Number(row));
    const entry = document.getElementById(id);
    if (entry?.matches("details")) {
      entry.open = true;
      entry.scrollIntoView();
    }
  }

  function point(name, from) {
    const steps = all("[data-defines]", from.closest(".derivation") ?? document);
    const defining = (wanted) => steps.find((step) => step.dataset.defines === wanted);
    const found = defining(name) ?? defining(name.replace(/\.[^.]*$/, ""));
    all(".found").forEach((step) => step.classList.remove("found"));
    found?.classList.add("found");
    found?.scrollIntoView({ block: "center" });
  }

  addEventListener("click", ({ target }) => {
    const name = target.closest("[data-name]"), bar = target.closest("[data-row]"), link = target.closest("a[href^='#case-']");
    if (name) point(name.dataset.name, name);
    if (bar) reveal(`case-${bar.dataset.row}`);
    if (link?.hash === location.hash) reveal(link.hash.slice(1));
  });
  addEventListener("hashchange", () => reveal(location.hash.slice(1)));

  let openedForPrint = [];
  addEventListener("beforeprint", () => {
    if (document.getElementById("only-opened")?.checked) return;
    openedForPrint = all("details.entry:not([open])");
    for (const entry of openedForPrint) entry.open = true;
  });
  addEventListener("afterprint", () => openedForPrint.splice(0).forEach((entry) => (entry.open = false)));

  // Lights up what one item of the picture reads, and what reads it.
  for (const graph of all(".graph")) {
    graph.addEventListener("mouseover", ({ target }) => {
      const node = target.closest("[data-node]")?.dataset.node, near = new Set([node]);
      for (const edge of all("[data-ends]", graph)) {
        const ends = edge.dataset.ends.split(" ");
        if (edge.classList.toggle("near", ends.includes(node))) ends.forEach((end) => near.add(end));
      }
      for (const box of all("[data-node]", graph)) box.classList.toggle("near", near.has(box.dataset.node));
      graph.classList.toggle("pointed", node !== undefined);
    });
    graph.addEventListener("mouseleave", () => graph.classList.remove("pointed"));
  }

  all(".results").forEach(enliven);
  reveal(location.hash.slice(1));
})();
