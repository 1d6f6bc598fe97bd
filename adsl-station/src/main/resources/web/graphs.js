// The station's figures over hours and weeks.
import { units } from './aircraft.js';
import { onlyLatest, period } from './api.js';
import { TimeChart } from './chart.js';
import { byId, setText } from './dom.js';
import { isOpen, offer } from './tabs.js';
import { secondsOf } from './times.js';

const REFRESH_SECONDS = 20;

export class GraphsView {
  seconds = 3600;
  ask = onlyLatest();
  askMinutes = onlyLatest();

  constructor(onPick) {
    const chart = (lines, more) => new TimeChart(byId('charts'), { height: 125, lines, startsAtZero: true, onPick: (time) => this.trafficNear(time).then(onPick), ...more });
    this.packets = chart([['Packets', '--accent']]);
    this.aircraft = chart([['Aircraft', '--accent']], { leastSpan: 4 });
    this.range = chart([['Range', '--accent']]);
    this.noise = chart([['M band', '--accent'], ['O band', '--second']], { startsAtZero: false, leastSpan: 6 });
    byId('periods').onchange = ({ target }) => {
      this.seconds = Number(target.value);
      byId('charts').className = 'stale';
      this.load();
    };
  }

  update(state) {
    this.now = secondsOf(state.now);
    offer('graphs', state.history);
    byId('in-memory').hidden = !state.history?.in_memory;
    if (!isOpen('graphs')) return;
    if (!(Math.abs(this.now - this.loadedAt) < REFRESH_SECONDS)) this.load();
    else if (this.answer && this.unitName !== units.name) this.draw();
  }

  load() {
    this.loadedAt = this.now;
    const span = [this.now - this.seconds, this.now];
    this.ask('history/figures', period(...span)).then((answer) => {
      this.answer = { ...answer, span };
      setText('graphs-note', '');
      byId('charts').className = '';
      this.draw();
    }, (error) => {
      setText('graphs-note', `The graphs could not be loaded: ${error.message}.`);
      byId('charts').className = 'stale';
    });
  }

  /**
   * A point of a long period stands for up to two hours, and shows their busiest minute. So that is where a click leads:
   * to its end, when all of its aircraft are on the map.
   */
  async trafficNear(time) {
    const { figures: points = [], step_s: step } = this.answer ?? {};
    const [point] = points.filter((one) => one.aircraft).sort((a, b) => Math.abs(a.time_s - time) - Math.abs(b.time_s - time));
    if (!point) return time;
    const { figures } = await this.askMinutes('history/figures', period(point.time_s, point.time_s + step - 1)).catch(() => ({ figures: [point] }));
    const most = Math.max(...figures.map((one) => one.aircraft));
    return (figures.find((one) => one.aircraft === most) ?? point).time_s + 59.99;
  }

  draw() {
    const { figures, span, step_s: step } = this.answer;
    const show = (chart, title, some, values) => chart.show({ title, span, gapSeconds: 1.5 * step, rows: some.map((one) => [one.time_s, ...values(one)]) });
    // The count of a minute that is not over would look like a fall.
    const whole = figures.filter((one) => figures.length === 1 || one.time_s + 65 <= span[1]);
    this.unitName = units.name;
    show(this.packets, 'Packets a minute', whole, (one) => [one.packets_per_minute]);
    show(this.aircraft, 'Aircraft', whole, (one) => [one.aircraft]);
    show(this.range, `Furthest aircraft, ${units.symbol('range')}`, whole, (one) => [one.range_m && one.range_m * units.factor('range')]);
    show(this.noise, 'Noise, dBFS', figures, (one) => [one.noise_m_band_dbfs, one.noise_o_band_dbfs]);
  }
}
