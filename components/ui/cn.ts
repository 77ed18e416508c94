import { clsx, type ClassValue } from 'clsx';
import { createTailwindMerge, validators } from 'tailwind-merge';

const { isAny, isNumber, isTshirtSize, isArbitraryLength, isArbitraryValue } = validators;

const words = (list: string): string[] => list.split(' ');

/** Each of these prefixes sets one thing, whatever follows it. */
const PREFIXES = words(
  'p px py pt pr pb pl m mx my mt mr mb ml size w h min-w min-h max-w max-h gap gap-x gap-y space-y top right ' +
    'bottom left z aspect items self content grid-cols leading tracking whitespace overflow-x overflow-y opacity ' +
    'cursor animate duration basis col-start col-span outline-offset pointer-events fill wrap shadow',
);

const width = ['', isNumber];

// The library's own list of every Tailwind class would be a twentieth of the shop's JavaScript. This one has what a
// caller overrides in the kit. Classes that it does not know are all kept.
const merge = createTailwindMerge(() => ({
  cacheSize: 500,
  theme: {},
  classGroups: {
    ...Object.fromEntries(PREFIXES.map((prefix) => [prefix, [{ [prefix]: [isAny] }]])),
    display: words('block inline-block inline flex inline-flex grid inline-grid contents hidden table'),
    position: words('static fixed absolute relative sticky'),
    direction: words('flex-row flex-col flex-row-reverse flex-col-reverse'),
    flexWrap: words('flex-wrap flex-nowrap'),
    justify: [{ justify: words('start end center between') }],
    overflow: [{ overflow: words('auto hidden clip visible') }],
    shrink: [{ shrink: width }],
    grow: [{ grow: width }],
    rounded: [{ rounded: ['', 'none', 'full', isTshirtSize, isArbitraryValue] }],
    transition: [{ transition: ['', isAny] }],
    decoration: words('underline line-through no-underline'),
    background: [{ bg: [(colour: string) => !/^(radial|linear|clip)/.test(colour)] }],
    ringWidth: [{ ring: width }],
    ringColour: [{ ring: [(colour: string) => !/^(inset|offset)/.test(colour)] }],
    weight: [{ font: words('normal medium semibold bold extrabold') }],
    align: [{ text: words('left center right') }],
    balance: [{ text: words('wrap nowrap balance pretty') }],
    fontSize: [{ text: ['base', isTshirtSize, isArbitraryLength] }],
    colour: [{ text: [isAny] }],
    borderWidth: [{ border: width }],
    borderStyle: [{ border: words('solid dashed none') }],
    ...Object.fromEntries(words('x y t r b l').map((side) => [`border-${side}`, [{ [`border-${side}`]: width }]])),
    borderColour: [{ border: [(colour: string) => !/^([xytrbl]-|collapse|separate|spacing)/.test(colour)] }],
  },
  conflictingClassGroups: {
    p: words('px py pt pr pb pl'),
    px: words('pr pl'),
    py: words('pt pb'),
    m: words('mx my mt mr mb ml'),
    mx: words('mr ml'),
    my: words('mt mb'),
    size: words('w h'),
    gap: words('gap-x gap-y'),
    overflow: words('overflow-x overflow-y'),
    fontSize: ['leading'],
    borderWidth: words('border-x border-y border-t border-r border-b border-l'),
  },
  conflictingClassGroupModifiers: { fontSize: ['leading'] },
  orderSensitiveModifiers: words('* ** after before placeholder'),
}));

/** Joins class names; of two conflicting Tailwind classes, the later wins. */
export function cn(...classes: ClassValue[]): string {
  return merge(clsx(classes));
}
