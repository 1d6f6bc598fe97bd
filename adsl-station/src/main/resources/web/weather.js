// FIS-B: reports as text, and areas and radar on the map.
import { ask } from './api.js';
import { byId, element, setText } from './dom.js';
import { popupSize } from './ground.js';
import { plain } from './names.js';
import { keyed, render } from './render.js';
import { isOpen, offer } from './tabs.js';

const REFRESH_MILLIS = 5000;
const MOST_SHOWN = 300;
const RADAR_COLOURS = [null, '#9fd89f', '#3fb34f', '#f2d327', '#f29a1f', '#e5402a', '#b81d3c', '#c13fd1'];
const COLUMNS = 32;
const AREA_STYLE = { color: '#b5651d', weight: 1.5, dashArray: '6 4', fillOpacity: 0.08 };

/** One rectangle for each run of equal bins. */
function radarShapes({ north, west, height_deg: height, width_deg: width, levels }) {
  return [0, 1, 2, 3].flatMap((line) => [...levels.slice(line * COLUMNS, (line + 1) * COLUMNS).matchAll(/([1-7])\1*/g)].map((run) => L.rectangle([
    [north - (line + 1) * height / 4, west + run.index * width / COLUMNS],
    [north - line * height / 4, west + (run.index + run[0].length) * width / COLUMNS],
  ], { stroke: false, fillColor: RADAR_COLOURS[run[1]], fillOpacity: 0.5, interactive: false })));
}

function areaShapes({ shape, vertices, cylinders }) {
  const points = vertices.map(({ lat, lon }) => [lat, lon]);
  if (shape === 'cylinder') {
    return cylinders.map((one) => L.circle([one.bottom.lat, one.bottom.lon], { ...AREA_STYLE, radius: 1852 * Math.max(one.east_radius_nm, one.north_radius_nm) }));
  }
  if (shape === 'point') return points.map((point) => L.circleMarker(point, { ...AREA_STYLE, radius: 6 }));
  // An outline may be given twice, at its top and at its bottom.
  return [shape === 'line' ? L.polyline(points, AREA_STYLE) : L.polygon(points, { ...AREA_STYLE, fillRule: 'nonzero' })];
}

export class WeatherView {
  weather = { reports: [], areas: [], radar: [] };

  constructor(map, onChange) {
    this.map = map;
    this.onChange = onChange;
    this.layer = L.featureGroup();
    byId('weather-filter').oninput = onChange;
    byId('weather-on-map').onchange = onChange;
  }

  /** The weather is that of now, so it has no place in a replay. */
  update(connection, isReplay) {
    const { reports, areas, radar } = this.weather;
    offer('weather', reports.length || areas.length || radar.length);
    if (byId('weather-on-map').checked && !isReplay) this.layer.addTo(this.map);
    else this.layer.remove();
    if (isOpen('weather')) this.showReports(connection);
    if (!this.isWaiting && !connection.isOffline) this.load(connection.now);
  }

  load(now) {
    this.isWaiting = true;
    ask('weather').then((weather) => {
      Object.assign(this, { weather, loadedAt: now, hasFailed: false });
      this.drawShapes();
    }, () => { this.hasFailed = true; }).then(() => {
      setTimeout(() => { this.isWaiting = false; }, REFRESH_MILLIS);
      this.onChange();
    });
  }

  drawShapes() {
    const { areas, radar } = this.weather;
    const drawn = JSON.stringify([areas, radar]);
    if (drawn === this.drawn) return;
    this.drawn = drawn;
    this.layer.clearLayers();
    radar.flatMap(radarShapes).forEach((shape) => shape.addTo(this.layer));
    for (const area of areas) {
      const words = () => element('pre', {}, [this.weather.reports.find((report) => report.text.startsWith(`${area.name}:`))?.text ?? area.name,
        area.start && `from ${area.start} UTC`, area.end && `until ${area.end} UTC`].filter(Boolean).join('\n'));
      areaShapes(area).forEach((shape) => shape.on('click', (event) => this.explain(words(), event)).addTo(this.layer));
    }
    this.layer.bringToBack();
  }

  explain(text, event) {
    L.DomEvent.stopPropagation(event);
    this.map.openPopup(text, event.latlng, popupSize(this.map));
  }

  showReports(connection) {
    const { reports, radar, radar_age_s: radarAge } = this.weather;
    const when = (age) => connection.when(age + Math.max(0, connection.now - this.loadedAt));
    const wanted = plain(byId('weather-filter').value);
    const shown = reports.filter((report) => plain(report.text).includes(wanted)).slice(0, MOST_SHOWN);
    render(byId('reports'), ...shown.map((report) => keyed(report.text, element('li', {}, element('pre', {}, report.text), element('small', {}, `received ${when(report.age_s)}`)))));
    setText('weather-note', [
      this.hasFailed && 'The latest weather could not be loaded.',
      radar.length && `The oldest radar was received ${when(radarAge)}.`,
      `${shown.length} of ${reports.length} reports shown.`,
    ].filter(Boolean).join(' '));
  }
}
