// A map of some assets. Leaflet moves it and draws the land. The assets are drawn here, on one canvas.
const base = data.base;
const BADGES = 10, BADGE_RADIUS = 10, NEAREST_ZOOM = 12, PRINTED_WIDTH = 680;
const middleLongitude = (base.frame[0][1] + base.frame[1][1]) / 2;
const placeOf = (latitude, longitude) => L.latLng(latitude, longitude - 360 * Math.round((longitude - middleLongitude) / 360));
const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
const boxAround = ({ x, y }, width, height) => ({ left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2 });

class AssetMap {
  // `chanceOf` colours an asset, and is null if it has none. `onPick` and `onMove` tell the list.
  constructor(element, assets, { chanceOf, sources, onPick, onMove }) {
    Object.assign(this, { element, chanceOf, onPick, selected: null });
    const still = { zoomAnimation: false, fadeAnimation: false, inertia: false };
    const limits = { maxBounds: base.frame, maxBoundsViscosity: 1, maxZoom: 17, zoomSnap: 0.25, scrollWheelZoom: false };
    this.map = L.map(element, { ...still, ...limits, renderer: L.svg({ padding: 0.5 }), zoomControl: false });
    this.spots = new Map(assets.map((asset) => [asset, this.spotOf(asset)]));
    this.weakestLast = [...this.spots.values()].sort((a, b) => (a.chance ?? -1) - (b.chance ?? -1));
    this.towns = base.places.map(([name, ...place]) => ({ name, ...this.map.project(placeOf(...place), 0) }));
    this.epicentres = (sources?.epicentres ?? []).map((place) => this.map.project(placeOf(...place), 0));
    this.outlines = (sources?.outlines ?? []).map((line) => line.map((place) => placeOf(...place)));
    this.addBackground();
    this.canvas = make("canvas", { className: "assets" });
    this.labels = make("div", { className: "labels" });
    element.append(this.canvas, this.labels);
    this.keepWithinFrame();
    this.show(assets);
    this.fit();

    this.map.on("move", () => this.draw());
    this.map.on("moveend", onMove);
    this.map.on("resize", () => (this.keepWithinFrame(), this.draw()));
    this.map.on("click", (event) => this.pick(event.containerPoint));
    this.map.on("mousemove", (event) => this.hover(event.containerPoint));
    // The wheel scrolls the page until the map has been chosen.
    this.map.on("focus", () => this.map.scrollWheelZoom.enable()).on("blur", () => this.map.scrollWheelZoom.disable());
    addEventListener("beforeprint", () => this.resize(`${PRINTED_WIDTH}px`));
    addEventListener("afterprint", () => this.resize(""));
  }

  // Its x and y are those of the whole world at zoom 0.
  spotOf(asset) {
    const chance = this.chanceOf(asset), { x, y } = this.map.project(placeOf(asset.latitude, asset.longitude), 0);
    const grade = chance === null ? -1 : base.chances.filter((least) => chance >= least).length;
    return { asset, chance, grade, x, y, isShown: true };
  }

  addBackground() {
    const { map } = this, quiet = { interactive: false };
    if (base.tiles) {
      const credit = make("span", {}, base.tiles.credit).outerHTML;
      L.tileLayer(base.tiles.url, { attribution: credit, maxZoom: 17, referrerPolicy: "origin" }).addTo(map);
    }
    // Under any tiles, so that it shows when they cannot be had.
    map.createPane("land").style.zIndex = 100;
    const under = { ...quiet, renderer: L.svg({ pane: "land", padding: 0.5 }), fillOpacity: 1 };
    L.rectangle(base.frame, { ...under, stroke: false, fillColor: "#e3edf4" }).addTo(map);
    L.polygon(base.land, { ...under, color: "#8793a0", weight: 0.8, fillColor: "#fbfaf5", smoothFactor: 0.5 }).addTo(map);
    const faults = L.polyline(base.faults, { ...quiet, color: base.colours.fault, weight: 1 }).addTo(map);
    map.on("zoomend", () => faults.setStyle({ opacity: map.getZoom() < 7.5 ? 0.35 : 1 }));
    L.polyline(this.outlines, { ...quiet, color: base.colours.source, weight: 2 }).addTo(map);
    L.control.zoom({ zoomInTitle: say("lists.zoom_in"), zoomOutTitle: say("lists.zoom_out") }).addTo(map);
    L.control.scale({ imperial: false, position: "topright" }).addTo(map);
    map.attributionControl.setPrefix(false).addAttribution("Leaflet · Natural Earth · GeoNames (CC BY 4.0)");
    for (const button of this.element.querySelectorAll("a")) Object.assign(button, { tabIndex: 0 }).removeAttribute("href");
    this.element.addEventListener("keydown", (event) => event.key === "Enter" && event.target.matches("a") && event.target.click());
  }

  keepWithinFrame() {
    this.map.options.minZoom = 0;
    this.map.options.minZoom = this.map.getBoundsZoom(base.frame);
  }

  resize(width) {
    const bounds = this.map.getBounds();
    if (width) this.viewOnScreen = this.view;
    this.element.style.width = width;
    this.element.classList.toggle("printed", Boolean(width));
    this.map.invalidateSize({ animate: false });
    if (!width) return void (this.view = this.viewOnScreen);
    this.map.fitBounds(bounds, { animate: false });
  }

  get view() {
    return [this.map.getCenter().lat, this.map.getCenter().lng, this.map.getZoom()];
  }

  set view([latitude, longitude, zoom]) {
    this.map.setView([latitude, longitude], zoom, { animate: false });
  }

  // These assets are coloured, and the others faint.
  show(assets) {
    for (const spot of this.weakestLast) spot.isShown = false;
    this.shown = assets.map((asset) => Object.assign(this.spots.get(asset), { isShown: true }));
    this.first = this.shown.filter(({ asset }) => asset.rank !== null).sort((a, b) => a.asset.rank - b.asset.rank).slice(0, BADGES);
    this.draw();
  }

  // To the assets that are shown. With all of them, to the epicentres and the ruptures too.
  fit() {
    const isAll = this.shown.length === this.spots.size;
    const sources = [...this.epicentres, ...this.outlines.flat().map((place) => this.map.project(place, 0))];
    const points = [...this.shown, ...(isAll ? sources : [])];
    if (!points.length) return;
    const { min, max } = L.bounds(points.map(({ x, y }) => [x, y]));
    const corners = [min, max].map((corner) => this.map.unproject(corner, 0));
    this.map.fitBounds(corners, { padding: [22, 22], maxZoom: NEAREST_ZOOM, animate: false });
    this.draw();
  }

  // Marks an asset. If it is out of view, or hard to tell from its neighbours, the map goes there.
  select(asset, goesThere) {
    this.selected = asset && this.spots.get(asset);
    if (asset && goesThere && (!this.holds(asset) || this.near(this.pixelOf(this.selected)).length > 1)) {
      const zoom = Math.max(this.map.getZoom(), Math.min(this.zoomThatParts(this.selected), NEAREST_ZOOM + 1));
      this.map.setView(placeOf(asset.latitude, asset.longitude), zoom, { animate: false });
    }
    this.draw();
  }

  zoomThatParts(spot) {
    let nearest = Infinity;
    for (const { x, y } of this.shown) nearest = Math.min(nearest, Math.hypot(x - spot.x, y - spot.y) || Infinity);
    return Math.ceil(Math.log2((2 * BADGE_RADIUS) / nearest));
  }

  holds(asset) {
    const { x, y } = this.pixelOf(this.spots.get(asset));
    return x >= 0 && y >= 0 && x <= this.size.x && y <= this.size.y;
  }

  pixelOf({ x, y }) {
    return { x: x * this.scale - this.origin.x, y: y * this.scale - this.origin.y };
  }

  // Those within a fingertip of a pixel, nearest first. Of several at one spot, the riskiest is first.
  near(pixel, reach = BADGE_RADIUS + 2) {
    const x = (pixel.x + this.origin.x) / this.scale, y = (pixel.y + this.origin.y) / this.scale;
    const apart = (spot) => Math.hypot(spot.x - x, spot.y - y) * this.scale;
    const within = this.shown.filter((spot) => Math.abs(spot.x - x) * this.scale <= reach && apart(spot) <= reach);
    const seen = (spot) => (this.badged.includes(spot) && apart(spot) <= BADGE_RADIUS ? -1 : Math.floor(apart(spot) / this.radius));
    return within.sort((a, b) => seen(a) - seen(b) || (b.chance ?? -1) - (a.chance ?? -1));
  }

  // Picking the same place again goes on to the next asset there.
  pick(pixel) {
    const near = this.near(pixel);
    if (near.length) this.onPick(near[(near.indexOf(this.selected) + 1) % near.length].asset);
  }

  hover(pixel) {
    const [spot] = this.near(pixel);
    this.element.title = spot ? this.nameOf(spot) : "";
    this.element.style.cursor = spot ? "pointer" : "";
  }

  nameOf({ asset, chance }) {
    return chance === null ? asset.asset : `${asset.asset} · ${percent(chance)}`;
  }

  draw() {
    if (this.map.getZoom() === undefined) return;
    Object.assign(this, { size: this.map.getSize(), scale: 2 ** this.map.getZoom(), origin: this.map.getPixelBounds().min });
    const sharpness = Math.max(devicePixelRatio, 2), pen = this.canvas.getContext("2d");
    Object.assign(this.canvas, { width: sharpness * this.size.x, height: sharpness * this.size.y });
    pen.scale(sharpness, sharpness);
    const inView = this.weakestLast.filter((spot) => {
      const { x, y } = this.pixelOf(spot);
      return x > -10 && y > -10 && x < this.size.x + 10 && y < this.size.y + 10;
    });
    const coloured = inView.filter((spot) => spot.isShown);
    this.radius = Math.min(1.4 + (0.09 * Math.min(this.size.x, 700)) / Math.sqrt(coloured.length + 1), 6.5);
    this.drawDots(pen, inView.filter((spot) => !spot.isShown), 1.5, () => "#ccd3d9");
    this.drawDots(pen, coloured, this.radius, (grade) => base.colours.chances[grade] ?? base.colours.none);
    this.drawLabels(coloured);
  }

  // Of the dots that would cover each other, only the riskiest is drawn.
  drawDots(pen, spots, radius, colourOf) {
    const onTop = new Map();
    for (const spot of spots) {
      const { x, y } = this.pixelOf(spot), square = Math.round(x / radius) * 65536 + Math.round(y / radius);
      onTop.delete(square);
      onTop.set(square, spot);
    }
    Object.assign(pen, { strokeStyle: "#1c2733", lineWidth: radius / 9 });
    for (const spot of onTop.values()) {
      const { x, y } = this.pixelOf(spot);
      pen.fillStyle = colourOf(spot.grade);
      pen.beginPath();
      pen.arc(x, y, spot.grade < 0 ? 0.7 * radius : radius, 0, 2 * Math.PI);
      pen.fill();
      if (spot.isShown && spot.grade >= 0) pen.stroke();
    }
  }

  // A rank is written on its asset's own dot, so it cannot point at another's.
  drawLabels(coloured) {
    const labels = [], taken = [], { x: width, y: height } = this.size;
    const add = (className, text, { x, y }) => labels[labels.push(make("span", { className, style: `left:${x}px;top:${y}px` }, text)) - 1];
    const isFree = (box) => box.left > 0 && box.top > 0 && box.right < width && box.bottom < height && !taken.some((other) => overlap(box, other));
    for (const epicentre of this.epicentres) add("epicentre", "☆", this.pixelOf(epicentre));

    this.badged = [];
    for (const spot of this.first) {
      const pixel = this.pixelOf(spot), box = boxAround(pixel, 2 * BADGE_RADIUS, 2 * BADGE_RADIUS);
      const hides = (other) => other.grade > spot.grade + 1 && Math.hypot(other.x - spot.x, other.y - spot.y) * this.scale < BADGE_RADIUS;
      if (!isFree(box) || coloured.some(hides)) continue;
      const badge = add(spot.grade > 2 ? "rank dark" : "rank", String(spot.asset.rank), pixel);
      badge.style.background = base.colours.chances[spot.grade];
      taken.push(box);
      this.badged.push(spot);
    }
    if (this.selected && this.holds(this.selected.asset)) {
      const pixel = this.pixelOf(this.selected), sides = `${pixel.x > width / 2 ? "west" : "east"} ${pixel.y < 50 ? "south" : ""}`;
      add("ring", "", pixel);
      add(`name ${sides}`, this.nameOf(this.selected), pixel);
    }

    taken.push({ left: 0, top: 0, right: 50, bottom: 80 }, { left: width - 115, top: 0, right: width, bottom: 32 });
    taken.push({ left: 0, top: height - 22, right: width, bottom: height });
    const dots = coloured.length > 200 ? [] : coloured.map((spot) => boxAround(this.pixelOf(spot), 2 * this.radius, 2 * this.radius));
    let room = (width * height) / 14000;
    for (const town of this.towns) {
      const pixel = this.pixelOf(town), across = [...town.name].reduce((sum, letter) => sum + (letter > "\u2e7f" ? 12 : 6.5), 0);
      const free = [0, 14, -14].map((down) => ({ x: pixel.x, y: pixel.y + down })).filter((place) => isFree(boxAround(place, across, 14)));
      const beside = free.find((place) => !dots.some((dot) => overlap(dot, boxAround(place, across, 14)))) ?? free[0];
      if (!beside || room-- <= 0) continue;
      add("town", town.name, beside);
      taken.push(boxAround(beside, across + 36, 44));
    }
    this.labels.replaceChildren(...labels);
  }
}
