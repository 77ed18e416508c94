import type { ALLERGENS } from '#lib/catalog/vocabulary.ts';

/** Pounds for a keg, a cask, 24 cans and 12 bottles. Zero where the beer is not sold that way. */
type Prices = [keg: number, cask: number, cans: number, bottles: number];

type DemoBeer = [
  name: string,
  style: string,
  abv: number,
  colour: string,
  prices: Prices,
  tastingNotes: string,
  allergens?: (typeof ALLERGENS)[number][],
];

export interface DemoBrewery {
  slug: string;
  name: string;
  owner: string;
  colour: string;
  address: [line1: string, city: string, postcode: string];
  description: string;
  terms: { minimumOrderMinor: number; deliveryMinor: number; freeDeliveryFromMinor: number | null };
  deposits?: { kegDepositMinor: number; caskDepositMinor: number };
  beers: DemoBeer[];
}

const USUAL_TERMS = { minimumOrderMinor: 5000, deliveryMinor: 1500, freeDeliveryFromMinor: 20_000 };

// prettier-ignore
export const BREWERIES: DemoBrewery[] = [
  {
    slug: 'lantern', name: 'Lantern Brewery', owner: 'Rhian Ellis', colour: '#C8741A', terms: USUAL_TERMS,
    address: ['Arch 14, Lamplighter Street', 'Manchester', 'M12 6HH'],
    description: 'Ten barrels in a railway arch. We brew bright, hop-led beer that a pub can sell all night, and one stout that we refuse to stop making.',
    beers: [
      ['Lantern Pale', 'Pale Ale', 4.2, '#D9A521', [105, 88, 46, 0], 'Grapefruit and fresh-cut grass over a dry, biscuity finish. The one the regulars ask for by pointing.'],
      ['Night Watch', 'Stout', 5.4, '#2E2A27', [122, 98, 52, 0], 'Espresso, dark chocolate and a little smoke, smoothed out with oats.'],
      ['Arc Light', 'IPA', 6.2, '#1F5F5B', [138, 0, 62, 0], 'West Coast and proud of it: pine, orange peel and a long, clean bitterness.'],
      ['Afterglow', 'Red Ale', 4.8, '#8C2F2B', [112, 92, 0, 29], 'Toffee and red berries, with a peppery snap of rye.'],
      ['Pilot Light', 'Session IPA', 3.4, '#3E7C99', [92, 78, 42, 0], 'Passion fruit and lime in a beer you can have at lunch.'],
      ['Daybreak', 'Lager', 4.5, '#2B4570', [110, 0, 44, 0], 'Six weeks in cold tank. Bready, floral and very crisp.'],
      ['Wick Trimmer', 'Best Bitter', 4, '#B5532A', [0, 82, 0, 26], 'Marmalade and toast, with English hops and nothing clever.', ['gluten', 'fish']],
    ],
  },
  {
    slug: 'tarn-hollow', name: 'Tarn Hollow Brewing', owner: 'Callum Birkett', colour: '#1F5F5B', terms: USUAL_TERMS,
    address: ['The Old Bobbin Mill', 'Kendal', 'LA8 9LR'],
    description: 'Cask ale from the foot of the fells, brewed with soft water from the beck behind the mill.',
    beers: [
      ['Fell Runner', 'Pale Ale', 3.8, '#4A6B2F', [96, 80, 42, 0], 'Lemon zest and elderflower. Light on its feet.'],
      ['Herdwick', 'Best Bitter', 4.1, '#7A4A21', [0, 84, 0, 27], 'Nutty, copper-coloured and built for wet coats by the fire.', ['gluten', 'fish']],
      ['Blea Water', 'Porter', 5, '#23313F', [116, 94, 0, 31], 'Liquorice, treacle and cold-brew coffee.'],
      ['Cloud Inversion', 'Hazy IPA', 5.8, '#6C8EA4', [134, 0, 60, 0], 'Mango and peach under a thick white head.'],
      ['Drystone', 'Mild', 3.3, '#5B3758', [0, 72, 0, 24], 'Dark, soft and gently sweet, with a hint of plum.'],
      ['Damson Days', 'Sour', 4.4, '#8E2C5B', [128, 0, 58, 0], 'Soured in the kettle and rested on Lyth Valley damsons.', ['gluten', 'sulphites']],
    ],
  },
  {
    slug: 'copper-quay', name: 'Copper Quay Ales', owner: 'Morwenna Pascoe', colour: '#B5532A', terms: USUAL_TERMS,
    deposits: { kegDepositMinor: 3000, caskDepositMinor: 2500 },
    address: ['2 Smelter’s Wharf', 'Whitehaven', 'CA28 7LR'],
    description: 'A harbourside brewery in an old ore store, making maltier beer for people who work outdoors.',
    beers: [
      ['Harbour Master', 'Best Bitter', 4.3, '#2B4570', [102, 86, 0, 27], 'Caramel, hedgerow fruit and a firm, dry finish.'],
      ['Spring Tide', 'Golden Ale', 4, '#E0B23C', [98, 82, 43, 0], 'Honey and melon, with a breeze of citrus.'],
      ['Salt Store', 'Sour', 4.2, '#3F8F86', [120, 0, 54, 0], 'A gose with sea salt, coriander and lime.'],
      ['Verdigris', 'IPA', 5.6, '#2F7A5F', [128, 104, 56, 0], 'Resin and gooseberry from English-grown Jester hops.'],
      ['Collier’s Rest', 'Stout', 4.7, '#33261F', [114, 92, 0, 30], 'A milk stout: cocoa, vanilla and burnt sugar.', ['gluten', 'milk']],
    ],
  },
  {
    slug: 'bragdy-ty-gwyn', name: 'Bragdy Tŷ Gwyn', owner: 'Siân Prydderch', colour: '#8C2F2B',
    terms: { minimumOrderMinor: 8000, deliveryMinor: 1800, freeDeliveryFromMinor: 30_000 },
    address: ['Fferm Tŷ Gwyn', 'Llanrwst', 'LL26 0PW'],
    description: 'A farmhouse brewery in the Conwy valley, using barley from the next field.',
    beers: [
      ['Cwrw Haf', 'Golden Ale', 4.1, '#CF9B1D', [100, 84, 0, 28], 'Hay, honey and orange blossom.'],
      ['Dŵr Du', 'Porter', 5.2, '#262B33', [118, 96, 0, 32], 'Bara brith in a glass: raisins, tea and brown sugar.'],
      ['Y Fedwen', 'Saison', 6, '#6E7F3A', [132, 0, 0, 38], 'Pear and white pepper, bone dry.'],
      ['Draig Goch', 'Red Ale', 4.6, '#A3282A', [108, 90, 0, 29], 'Roast malt and blackcurrant.'],
    ],
  },
  {
    slug: 'nine-wells', name: 'Nine Wells Beer Co', owner: 'Idris Bello', colour: '#5B3758',
    terms: { minimumOrderMinor: 10_000, deliveryMinor: 2000, freeDeliveryFromMinor: 35_000 },
    address: ['Unit 9, Cutlers Yard', 'Sheffield', 'S3 8EN'],
    description: 'Modern keg and can. Something new most months, and a lager that takes its time.',
    beers: [
      ['Soft Focus', 'Hazy IPA', 6.5, '#D9784A', [146, 0, 68, 0], 'Pineapple, apricot and almost no bitterness.'],
      ['Little Mester', 'Pale Ale', 4.4, '#35607A', [108, 88, 48, 0], 'Tangerine and a little pine.'],
      ['Slow Pour', 'Lager', 4.8, '#1E4D3A', [116, 0, 47, 0], 'A Czech-style pilsner, decocted twice.'],
      ['Clear Head', 'Alcohol-free', 0.5, '#4FA3B5', [84, 0, 34, 0], 'All the citrus of our pale, none of the morning after.'],
      ['Crucible', 'Stout', 9.5, '#1C1A22', [198, 0, 96, 0], 'An imperial stout of molasses, fig and bitter chocolate.'],
    ],
  },
  {
    slug: 'hare-and-harrow', name: 'Hare & Harrow', owner: 'Beth Cordery', colour: '#4A6B2F',
    terms: { minimumOrderMinor: 6000, deliveryMinor: 1200, freeDeliveryFromMinor: null },
    address: ['Harrow Barn, Mill Lane', 'Malton', 'YO17 8EB'],
    description: 'Two people, one barn and a hop garden that is nearly big enough.',
    beers: [
      ['March Madness', 'Pale Ale', 4.5, '#8FA33B', [0, 86, 0, 28], 'Green hops picked and brewed on the same day.'],
      ['Ploughman', 'Best Bitter', 3.9, '#8A5A2B', [0, 78, 0, 25], 'Earthy, malty and moreish.', ['gluten', 'fish']],
      ['Stubble Field', 'Wheat Beer', 4.9, '#DDB964', [112, 0, 0, 30], 'Banana, clove and a tall, rocky head.'],
      ['Winter Form', 'Old Ale', 6.8, '#55302A', [0, 112, 0, 36], 'Dates, sherry and leather. Kept a year before it leaves.'],
    ],
  },
  {
    slug: 'swallow-hole', name: 'Swallow Hole Brewery', owner: 'Joss Metcalfe', colour: '#2B4570',
    terms: { minimumOrderMinor: 7500, deliveryMinor: 1800, freeDeliveryFromMinor: 30_000 },
    address: ['Quarry Sidings', 'Ingleton', 'LA6 3EB'],
    description: 'Started by three cavers, on limestone water that suits a pale ale.',
    beers: [
      ['Carbide', 'Pale Ale', 4, '#C9622B', [102, 84, 44, 0], 'Lemon sherbet and a flinty, bitter finish.'],
      ['Long Crawl', 'Mild', 3.5, '#4B3A55', [0, 74, 0, 24], 'Hazelnut and cocoa. Made for a long evening.'],
      ['Top Entrance', 'Golden Ale', 4.4, '#2E7D8C', [104, 86, 0, 27], 'Gooseberry and shortbread, like coming up into daylight.'],
    ],
  },
];
