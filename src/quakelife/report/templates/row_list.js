// A table that is searched, filtered, sorted and paged, and perhaps tied to a map of its rows.
const MOST_PRINTED = 500;
const lists = {};

class RowList {
  // `cells` gives those of a row, and `kinds` says which rows each filter keeps. With `chanceOf` it has a map.
  constructor(name, rows, { cells, searched, kinds = {}, pageSize = 50, mostPrinted = MOST_PRINTED, details, chanceOf, sources }) {
    const box = byId(`${name}-list`), part = (className) => box.querySelector(`.${className}`);
    Object.assign(this, { name, rows, cells, searched, kinds, pageSize, mostPrinted, details, box, table: byId(name) });
    Object.assign(this, { search: part("search"), only: part("only"), inView: part("in-view"), status: part("shown") });
    Object.assign(this, { earlier: part("earlier"), later: part("later"), heads: [...this.table.tHead.rows[0].cells] });
    Object.assign(this, { sorted: rows, sort: null, first: 0, selected: null, isPrinting: false });
    this.labels = this.heads.map((head) => head.textContent.trim());
    lists[name] = this;
    this.listen();
    const remembered = history.state?.[name];
    if (remembered) this.restore(remembered);
    this.filter();
    this.narrow(remembered?.first);
    if (chanceOf) this.whenNear(part("leaflet"), () => this.addMap(part("leaflet"), { chanceOf, sources }, remembered));
    this.isReady = true;
  }

  addMap(element, looks, remembered) {
    const onMove = () => {
      if (this.isPrinting) return;
      if (this.inView.checked) this.narrow(0, false);
      // Browsers allow only so many changes of the history in a short time.
      clearTimeout(this.waiting);
      this.waiting = setTimeout(() => this.remember(), 200);
    };
    this.map = new AssetMap(element, this.rows, { ...looks, onPick: (row) => this.select(row), onMove });
    if (this.matching.length < this.rows.length) this.map.show(this.matching);
    if (remembered?.view) this.map.view = remembered.view;
    if (this.selected) this.map.select(this.selected, false);
    if (this.inView.checked) this.narrow(remembered?.first);
  }

  // A page with many maps makes the later ones only as they come into sight, or are printed.
  whenNear(element, build) {
    if (Object.values(lists).filter((list) => list.map).length < 4) return build();
    const once = () => this.map || build();
    new IntersectionObserver(([entry]) => entry.isIntersecting && once(), { rootMargin: "600px" }).observe(element);
    addEventListener("beforeprint", () => this.map || (build(), this.map.resize(`${PRINTED_WIDTH}px`)));
  }

  listen() {
    for (const head of this.heads.filter((each) => each.dataset.column)) {
      const { column, order } = head.dataset;
      sortable(head, order === "text" || order === "rising", (sign) => (this.sortBy(column, sign), this.filter(), this.narrow()));
    }
    for (const control of [this.search, this.only].filter(Boolean)) control.addEventListener("input", () => this.refind());
    this.inView?.addEventListener("input", () => this.narrow());
    this.earlier.addEventListener("click", () => this.turnTo(this.first - this.pageSize));
    this.later.addEventListener("click", () => this.turnTo(this.first + this.pageSize));
    const printing = (isPrinting) => isPrinting !== this.isPrinting && ((this.isPrinting = isPrinting), this.draw());
    addEventListener("beforeprint", () => printing(true));
    addEventListener("afterprint", () => printing(false));
    matchMedia("print").addEventListener("change", (event) => printing(event.matches));
    // A link within the page makes a new entry of the history, which has no state yet.
    addEventListener("hashchange", () => this.hasChanged && this.remember());
  }

  // The list keeps its state in the browser's history, so that Back returns to all of it.
  remember() {
    const state = { search: this.search.value, only: this.only?.value, inView: this.inView?.checked, sort: this.sort };
    Object.assign(state, { first: this.first, selected: this.selected?.index, view: this.map?.view });
    if (!this.isReady) return;
    history.replaceState({ ...history.state, [this.name]: state }, "");
    this.hasChanged = true;
  }

  restore({ search, only, inView, sort, selected }) {
    this.hasChanged = true;
    this.search.value = search;
    if (this.only) this.choose(only);
    if (this.inView) this.inView.checked = inView;
    this.selected = this.rows[selected] ?? null;
    if (!sort) return;
    this.sortBy(...sort);
    for (const head of this.heads) head.ariaSort = head.dataset.column !== sort[0] ? null : sort[1] > 0 ? "ascending" : "descending";
  }

  // Sets the filter. One route's is added to the choices when it is first wanted.
  choose(kind) {
    const isOffered = [...this.only.options].some((option) => option.value === kind);
    if (!isOffered && kind?.startsWith("route:")) this.only.append(make("option", { value: kind }, say("lists.route", { name: kind.slice(6) })));
    this.only.value = isOffered || kind?.startsWith("route:") ? kind : "all";
    this.only.hidden = this.only.options.length < 2;
  }

  showRoute(route) {
    this.search.value = "";
    this.choose(`route:${route}`);
    if (this.inView) this.inView.checked = false;
    this.refind();
    this.box.scrollIntoView();
  }

  sortBy(column, sign) {
    const values = this.rows.map((row) => row[column]), isText = values.some((value) => typeof value === "string");
    const order = isText ? collator.compare : (a, b) => a - b;
    this.sort = [column, sign];
    this.sorted = [...this.rows].sort(({ index: a }, { index: b }) =>
      (values[a] === null) - (values[b] === null) || (values[a] === null ? 0 : sign * order(values[a], values[b])));
  }

  filter() {
    const words = this.search.value.split(/\s+/).map(folded).filter(Boolean), [kind, value] = (this.only?.value ?? "all").split(/:(.*)/s);
    const isKind = { all: () => true, route: (row) => row.route === value, ...this.kinds }[kind];
    const textOf = (row) => (row.text ??= this.searched.map((column) => folded(row[column] ?? "")).join("\n"));
    this.matching = this.sorted.filter((row) => isKind(row, value) && words.every((word) => textOf(row).includes(word)));
  }

  refind() {
    this.filter();
    this.map?.show(this.matching);
    if (!this.inView?.checked) this.map?.fit();
    this.narrow();
  }

  // To the rows that the map has in view, if that is asked for.
  narrow(first = 0, remembers = true) {
    this.found = this.map && this.inView.checked ? this.matching.filter((row) => this.map.holds(row)) : this.matching;
    this.first = first < this.found.length ? first : 0;
    this.draw();
    if (remembers) this.remember();
  }

  turnTo(first) {
    this.first = first;
    this.draw();
    this.remember();
    this.bringBelowMap(this.table.tHead);
  }

  bringBelowMap(element) {
    const map = this.box.querySelector(".stuck"), isStuck = map && getComputedStyle(map).position === "sticky";
    const hidden = isStuck ? map.offsetHeight + 4 : 0, { top, bottom } = element.getBoundingClientRect();
    if (top < hidden || bottom > innerHeight) scrollBy(0, top - hidden);
  }

  // From the map, or from another list: the table turns to the row, and opens it.
  select(row, goesThere = false) {
    if (!this.found.includes(row)) {
      this.search.value = "";
      if (this.only) this.only.value = "all";
      if (this.inView) this.inView.checked = false;
      this.filter();
      this.map?.show((this.found = this.matching));
    }
    this.selected = row;
    this.map?.select(row, goesThere);
    const place = this.found.indexOf(row);
    this.first = place - (place % this.pageSize);
    this.draw();
    this.remember();
    this.bringBelowMap(this.table.querySelector(".selected"));
  }

  // A row's name, which finds it on the map and opens what else is known of it.
  nameCell(row, ...marks) {
    const opener = make("button", { className: "opener" }, row.asset);
    if (this.details) opener.ariaExpanded = "false";
    opener.addEventListener("click", () => this.toggle(row, opener.closest("tr")));
    const link = data.mapLink.replace(/\{(latitude|longitude)\}/g, (_, name) => row[name].toFixed(6));
    const place = make("a", { href: link, target: "_blank", rel: "noreferrer", title: say("lists.open_map") }, `${row.latitude.toFixed(5)}, ${row.longitude.toFixed(5)}`);
    return make("th", {}, opener, ...marks.filter(Boolean).map((mark) => small(mark, "mark")), row.route && small(row.route, "route"), small(place, "place"));
  }

  toggle(row, element) {
    const opener = element.querySelector(".opener"), closes = this.details ? opener.ariaExpanded === "true" : row === this.selected;
    this.table.querySelector(".selected")?.classList.remove("selected");
    element.classList.toggle("selected", !closes);
    if (this.details) {
      opener.ariaExpanded = String(!closes);
      closes ? element.nextSibling.remove() : element.after(this.details(row));
    }
    this.selected = closes ? null : row;
    this.map?.select(this.selected, !this.inView.checked);
    this.remember();
  }

  draw() {
    const printsAll = this.isPrinting && this.found.length <= this.mostPrinted;
    const first = printsAll ? 0 : this.first, page = printsAll ? this.found : this.found.slice(first, first + this.pageSize);
    this.table.tBodies[0].replaceChildren(...page.flatMap((row) => this.elementsOf(row)));
    const [low, high, count] = [first + 1, first + page.length, this.found.length].map(counted);
    this.status.textContent = page.length ? say("lists.shown", { low, high, count }) : say("lists.no_match");
    this.earlier.disabled = first === 0;
    this.later.disabled = first + this.pageSize >= this.found.length;
    this.earlier.hidden = this.later.hidden = this.found.length <= this.pageSize;
  }

  elementsOf(row) {
    const element = make("tr", {}, ...this.cells(row, this));
    // On a phone each row is a card, in which every figure has its heading.
    for (const each of element.querySelectorAll("td:not([colspan])")) each.dataset.label = this.labels[each.cellIndex];
    if (row !== this.selected) return [element];
    element.classList.add("selected");
    if (!this.details) return [element];
    element.querySelector(".opener").ariaExpanded = "true";
    return [element, this.details(row)];
  }
}

// A name in one list that leads to another.
const leadingTo = (text, action) => make("button", { className: "lead-to", onclick: action }, text);
