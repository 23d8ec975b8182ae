// The portfolio's lists: the ranking with its map, the works and the routes.
const assets = rowsOf("ranking", data.shown), links = new Map(data.links);
const hasWorks = "programme" in data.tables || "plan" in data.tables, hasClosure = byId("closure") !== null;
const designOf = (name) => name && (data.words[`components.designs.${name}`] ?? name);
const kinds = {
  planned: (asset) => asset.work !== null,
  year: (asset, year) => asset.work_year === Number(year),
  important: (asset) => asset.importance > 1,
  guessed: (asset) => asset.guess_dispersion > 0,
  short: (asset) => asset.rank === null,
  hazus: (asset) => asset.method === "hazus",
  not_hazus: (asset) => asset.rank !== null && asset.method !== "hazus",
};

function details(asset) {
  const assumed = (asset.assumed ?? "").split(", ");
  if (assumed.includes("traffic_per_day") || assumed.includes("detour_km")) assumed.push("closure_cost_per_day");
  const fact = (label, value, isAssumed) =>
    make("div", { className: isAssumed ? "assumed" : "" }, make("dt", {}, label),
      make("dd", {}, value, isAssumed ? ` ${say("portfolio.assumed")}` : null));
  const facts = [...data.facts, "initial_state"].flatMap((column) => {
    const name = { vs30_m_s: "vs30", initial_state: "state" }[column] ?? column, value = asset[column];
    if (value === null && !assumed.includes(name)) return [];
    const text = value === null ? "–" : name === "year_built" ? String(value) : value >= 100 ? amount(value) : digits(value, 4);
    const inG = name.endsWith("_gal") && value !== null ? ` (${digits(value / data.galPerG, 2)} g)` : "";
    const source = name === "vs30" ? asset.vs30_source : null;
    const origin = source && source !== "assumed" ? ` ${say(`vs30_sources.${source}`)}` : "";
    return [fact(say(`portfolio.facts.${name}`), text + inG + origin, source ? source === "assumed" : assumed.includes(name.replace(/^cutoff_.*/, "cutoff")))];
  });
  const texts = {
    route: asset.route,
    importance_class: asset.importance_class,
    bridge_type: asset.bridge_type,
    hazus_class: asset.hazus_class,
    fixity: asset.fixity && say(`components.fixities.${asset.fixity}`),
    bearings: designOf(asset.bearings),
    seats: designOf(asset.seats),
    works_done: asset.works_done,
    shares: asset.shares,
    bridge: asset.bridge && say("portfolio.bridges.whole", { name: asset.bridge, chance: percent(asset.bridge_collapse_probability) }),
    method: asset.method && say(`portfolio.methods.${asset.method}`),
  };
  for (const [name, text] of Object.entries(texts)) {
    if (text) facts.push(fact(say(`portfolio.facts.${name}`), text, assumed.includes(name)));
  }
  for (const name of ["site_class", "vs30_map"]) {
    if (asset[name]) facts.push(fact(say(`portfolio.facts.${name}`), asset[name]));
  }
  if (asset.rank !== null) facts.push(fact(say("portfolio.facts.basis"), say(`portfolio.bases.${asset.basis}`)));
  if (asset.worst) facts.push(fact(say("portfolio.facts.worst"), asset.worst));
  if (asset.failure_mode) {
    const place = asset.limited_by === "cutoff" ? ` (${say("portfolio.governs.at_cutoff")})` : "";
    facts.push(fact(say("portfolio.facts.failure_mode"), say(`modes.${asset.failure_mode}`) + place));
  }
  if (asset.city !== asset.asset) facts.push(fact(say("columns.site"), asset.city));
  facts.push(fact(say("portfolio.facts.line"), String(asset.line)));
  return make("tr", { className: "details" }, make("td", { colSpan: byId("ranking").tHead.rows[0].cells.length }, make("dl", {}, ...facts),
    asset.remarks ? make("p", {}, asset.remarks) : null,
    links.has(asset.city) ? make("a", { href: links.get(asset.city) }, say("portfolio.page")) : null));
}

function lossCell(asset) {
  if (!hasClosure) return cell(amount(asset.expected_loss));
  const parts = [["repair", asset.expected_cost], ["closure", asset.expected_closure_cost]];
  return cell(amount(asset.expected_loss), ...parts.map(([name, value]) => small(`${say(`portfolio.${name}`)} ${amount(value)}`, name)));
}

function reasonCell(asset) {
  const factors = ["site", "pier", "state", "value"].map((name) => `${say(`portfolio.reasons.${name}`)}\u00a0×${digits(asset[`${name}_factor`], 2)}`);
  const isMoved = hasClosure && asset.repair_rank !== asset.rank;
  const moved = isMoved && small(say(asset.rank < asset.repair_rank ? "portfolio.raised" : "portfolio.passed", { rank: counted(asset.repair_rank) }), "moved");
  return textCell(asset.reason, small(factors.join(" · ")), moved);
}

function workCell(asset) {
  if (asset.work === null && asset.offer_option === null) return textCell("–", small(say("portfolio.no_offer")));
  if (asset.work === null) {
    const offer = { work: asset.offer_option, cost: amount(asset.offer_cost), saving: amount(asset.offer_expected_saving) };
    return textCell("–", small(say(asset.offer_cost > data.mostBudget ? "portfolio.offer_too_dear" : "portfolio.offer", offer)));
  }
  const values = { cost: amount(asset.work_cost), saving: amount(asset.work_saving), chance: percent(asset.work_chance) };
  const work = asset.work_year === null ? asset.work : say("portfolio.work_in_year", { work: asset.work, year: asset.work_year });
  return textCell(work, small(say("portfolio.work_sums", values)));
}

function assetCells(asset, list) {
  const isWeighed = asset.importance !== null && asset.importance !== 1;
  const name = list.nameCell(
    asset,
    isWeighed && `${asset.importance_class || say("portfolio.facts.importance")} ×${digits(asset.importance, 3)}`,
    asset.hazus_class && `Hazus ${asset.hazus_class}`,
    asset.guess_dispersion > 0 && say("portfolio.mark_guessed"),
    asset.remarks && say("portfolio.mark_remarks"),
  );
  if (asset.rank === null) return [cell("–"), name, make("td", { className: "text aside", colSpan: 4 + hasWorks }, say("portfolio.no_pier"))];
  return [
    cell(String(asset.rank)),
    name,
    stateCell(asset.initial_state, asset.damaged_probability ?? 1 - asset.state_probability, asset.state_probability),
    cell(percent(asset.collapse_probability), asset.shares && small(say(`components.${asset.governed_by}`), "governs")),
    lossCell(asset),
    reasonCell(asset),
    hasWorks && workCell(asset),
  ];
}

const ranking = new RowList("ranking", assets, {
  cells: assetCells,
  searched: ["asset", "city", "route", "bridge_type", "hazus_class", "importance_class"],
  chanceOf: (asset) => asset.collapse_probability,
  kinds,
  details,
});

const toAsset = (name) => leadingTo(name, () => ranking.select(assets.find((asset) => asset.asset === name), true));

function workCells(work) {
  const allowance = work.repair_allowance > 0.0005 * work.cost ? work.repair_allowance : 0;
  return [
    "year" in work && cell(String(work.year)),
    make("th", {}, toAsset(work.asset)),
    textCell(work.option, work.forced && small(say("portfolio.forced"), "mark")),
    cell(amount(work.price)),
    cell(allowance ? amount(allowance) : "–"),
    cell(amount(work.expected_saving), hasClosure && small(`${say("portfolio.closure")} ${amount(work.closure_saving)}`)),
    cell(`${percent(work.chance_before)} → ${percent(work.collapse_probability)}`),
  ];
}

for (const name of ["programme", "plan"].filter((each) => byId(`${each}-works`))) {
  const byYear = { year: (work, year) => work.year === Number(year) };
  new RowList(`${name}-works`, rowsOf(name), { cells: workCells, searched: ["asset", "option"], kinds: byYear, pageSize: 25, mostPrinted: Infinity });
}

function routeCells(route) {
  return [
    make("th", {}, leadingTo(route.route, () => ranking.showRoute(route.route))),
    cell(counted(route.assets)),
    cell(amount(route.expected_assets_collapsed)),
    hasClosure && cell(amount(route.expected_closure_cost)),
    textCell(toAsset(route.weakest_asset), small(percent(route.weakest_collapse_probability))),
    hasWorks && cell(counted(route.works ?? 0)),
  ];
}

if ("routes" in data.tables) new RowList("route-losses", rowsOf("routes"), { cells: routeCells, searched: ["route"], pageSize: 10, mostPrinted: 100 });
