// Each scene is SVG markup for a box of 1200 × 400, which a page crops to a strip across its middle.

interface Palette {
  deep: string;
  dark: string;
  base: string;
  light: string;
  pale: string;
  /** This stands out from the rest, and is used sparingly. */
  spark: string;
}

/** Gives a whole number from `from` up to but not including `to`, in an order that the brewery's name decides. */
type Dice = (from: number, to: number) => number;

export type Scene = (palette: Palette, roll: Dice) => string;

const times = (count: number, draw: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => draw(index)).join('');
const path = (d: string, fill: string): string => `<path d="${d}" fill="${fill}"/>`;
const disc = (x: number, y: number, r: number, fill: string): string =>
  `<circle cx="${x}" cy="${y}" r="${r}" fill="${fill}"/>`;
const ground = (fill: string): string => path('M0 0h1200v400H0Z', fill);

const peaks: Scene = ({ deep, dark, base, light, pale, spark }, roll) => {
  const range = (count: number, top: number, lit: string, shaded: string): string =>
    times(count, (index) => {
      const [x, y] = [Math.round((index * 1200) / (count - 1)) + roll(-60, 60), top + roll(0, 70)];
      const half = Math.round((400 - y) * 1.15);
      return (
        path(`M${x} ${y}L${x + half} 400H${x - half}Z`, lit) +
        path(`M${x} ${y}l-14 50 30 36-18 44L${x + 40} 400H${x + half}Z`, shaded)
      );
    });
  return ground(pale) + disc(roll(640, 960), 135, 52, spark) + range(5, 95, light, base) + range(6, 190, dark, deep);
};

const waves: Scene = ({ deep, dark, base, light, pale, spark }, roll) =>
  ground(pale) +
  disc(roll(560, 940), 165, 72, spark) +
  [light, base, dark, base, deep, dark, deep]
    .map((fill, row) => {
      const span = 70 + row * 14;
      const crests = times(Math.ceil(1400 / span), () => `q${span / 2} ${26 + row * 4} ${span} 0`);
      return `<path d="M${-roll(10, 120)} ${160 + row * 32}${crests}V420H-130Z" fill="${fill}" stroke="${pale}" stroke-width="2"/>`;
    })
    .join('');

const ripples: Scene = ({ deep, dark, base, light, pale, spark }, roll) =>
  ground(deep) +
  times(9, (index) => {
    const [x, y, rings] = [
      ((index * 4) % 9) * 150 + roll(-30, 30),
      index % 2 ? roll(60, 150) : roll(250, 340),
      roll(6, 10),
    ];
    const inks = [deep, index % 3 ? base : light, dark, index % 2 ? light : base];
    const circles = times(rings, (ring) => disc(x, y, (rings - ring) * 19, inks[ring % 4] ?? base));
    return circles + disc(x, y, 10, index % 2 ? spark : pale);
  });

const arches: Scene = ({ deep, dark, base, light, pale, spark }, roll) => {
  const width = roll(64, 90) * 2;
  const [start, lit] = [-roll(0, width), roll(3, 6)];
  const arch = (index: number): string =>
    [deep, base, light, index === lit ? spark : index % 2 ? pale : dark]
      .map((fill, ring) => {
        const r = width / 2 - 4 - ring * 15;
        return path(`M${start + index * width - r} 400V190a${r} ${r} 0 0 1 ${r * 2} 0V400Z`, fill);
      })
      .join('');
  return ground(dark) + times(11, arch);
};

const barley: Scene = ({ deep, dark, base, light, pale, spark }, roll) => {
  const grains = times(6, (row) => `M0 ${row * 17}q-19-4-18-27 18 5 18 27q19-4 18-27-18 5-18 27`);
  const ear = `M0-8q-11-17 0-34 11 17 0 34${grains}M-1.5 80h3v300h-3Z`;
  const row = (count: number, top: number, fills: string[]): string =>
    times(count, (index) => {
      const place = `translate(${Math.round((index * 1200) / (count - 1)) + roll(-14, 14)} ${top + roll(0, 70)})rotate(${roll(-4, 14)})`;
      return `<path d="${ear}" transform="${place}" fill="${fills[roll(0, fills.length)]}"/>`;
    });
  return ground(dark) + row(17, 80, [deep, base]) + row(14, 160, [light, pale, light, spark]);
};

const beams: Scene = ({ deep, dark, base, light, pale, spark }, roll) => {
  const [x, count] = [roll(620, 900), roll(12, 20) * 2];
  const edge = (index: number): string => {
    const angle = (index / count) * 2 * Math.PI;
    return `${Math.round(x + 1400 * Math.cos(angle))} ${Math.round(200 + 1400 * Math.sin(angle))}`;
  };
  const rays = times(count / 2, (index) => `M${x} 200L${edge(index * 2)} ${edge(index * 2 + 1)}Z`);
  const glow = [deep, base, light, spark, pale].map((fill, ring) => disc(x, 200, 120 - ring * 22, fill));
  return ground(dark) + path(rays, base) + glow.join('');
};

const pines: Scene = ({ deep, dark, base, light, pale, spark }, roll) => {
  const wood = (fill: string, row: number): string => {
    const trees = times(
      22,
      (index) =>
        `M${index * 57 + roll(-18, 18)} ${90 + row * 55 + roll(0, 50)}l24 48h-12l26 46h-14l30 56v200h-108v-200l30-56h-14l26-46h-12Z`,
    );
    return path(trees, fill);
  };
  return ground(pale) + disc(roll(500, 950), 125, 50, spark) + [light, base, dark, deep].map(wood).join('');
};

const TILE_SHAPES = [
  'M-50-50H50A100 100 0 0 1-50 50Z',
  'M-50 50A100 100 0 0 1 50-50 100 100 0 0 1-50 50Z',
  'M-50-50a50 50 0 0 0 100 0ZM-50 0a50 50 0 0 0 100 0Z',
  'M0-34a34 34 0 0 1 0 68 34 34 0 0 1 0-68Z',
  'M-50-50H50L-50 50Z',
];

const tiles: Scene = ({ deep, dark, base, light, pale, spark }, roll) => {
  const first = roll(0, TILE_SHAPES.length);
  const inks = [base, light, base, pale, light, base, spark];
  return (
    ground(dark) +
    times(48, (index) => {
      const shape = TILE_SHAPES[(first + roll(0, 3)) % TILE_SHAPES.length] ?? '';
      const place = `translate(${(index % 12) * 100 + 50} ${Math.floor(index / 12) * 100 + 50})rotate(${roll(0, 4) * 90})`;
      const backing = roll(0, 2) ? path('M-50-50H50V50H-50Z', deep) : '';
      return `<g transform="${place}">${backing}${path(shape, inks[roll(0, inks.length)] ?? base)}</g>`;
    })
  );
};

export const SCENES: readonly [Scene, ...Scene[]] = [tiles, peaks, waves, ripples, arches, barley, beams, pines, tiles];

/** A name with one of these words in it gets the scene that the word suggests. */
export const SCENES_BY_WORD: [RegExp, Scene][] = [
  [/\b(?:fell|tarn|hill|peak|moor|mountain|crag|ridge|tor|summit)s?\b/i, peaks],
  [/\b(?:quay|harbour|sea|bay|coast|river|tide|wharf|dock|island|anchor)s?\b/i, waves],
  [/\b(?:well|spring|pool|mere|lake|loch|rain)s?\b/i, ripples],
  [/\b(?:arch|railway|bridge|viaduct|abbey|gate|tunnel|hole|cave)(?:e?s)?\b/i, arches],
  [/\b(?:farm|field|barn|harrow|plough|meadow|grain|barley|harvest)s?\b/i, barley],
  [/\b(?:lantern|light|lighthouse|star|sun|beacon|fire)s?\b/i, beams],
  [/\b(?:wood|forest|pine|fir|tree|grove)s?\b/i, pines],
];
