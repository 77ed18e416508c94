import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { addDays } from '#lib/core/calendar.ts';
import { DAY, HOUR, MINUTE } from '#lib/core/clock.ts';
import { servesPostcode, zoneFor } from '#lib/delivery/areas.ts';
import { acceptDeadlineFor, firstDeliveryDateFrom, openDays, openGroupDays } from '#lib/delivery/schedule.ts';

afterEach(() => vi.useRealTimers());
const setClock = (time: number) => vi.useFakeTimers({ now: time, toFake: ['Date'] });

describe('zones', () => {
  // These are few, and are prefixes of one another, so that near misses are common.
  const place = fc
    .record({
      area: fc.constantFrom('E', 'EC', 'EH', 'N', 'NW', 'W', 'WC'),
      number: fc.constantFrom('1', '2', '10', '17'),
      letter: fc.constantFrom('', 'A', 'V'),
    })
    .map(({ area, number, letter }) => ({
      area,
      district: area + number,
      outcode: area + number + (number.length === 1 && area !== 'EH' ? letter : ''),
    }));
  const name = fc.tuple(place, fc.constantFrom('area', 'district', 'outcode')).map(([one, part]) => one[part]);
  const zones = fc
    .tuple(fc.uniqueArray(name, { maxLength: 12 }), fc.boolean())
    .chain(([names, hasRest]) =>
      fc.shuffledSubarray(
        [...names.map((one) => [one]), ...(hasRest ? [[]] : [])].map((postcodeAreas) => ({ postcodeAreas })),
      ),
    );

  it('give a postcode to the zone that names it most closely, whatever their order or how it is typed', () => {
    const typing = fc.constantFrom(
      (text) => text,
      (text) => text.toLowerCase(),
      (text) => ` ${text.replace(' ', '')} `,
    );
    fc.assert(
      fc.property(zones, place, typing, (all, { area, district, outcode }, type) => {
        const naming = (wanted) => all.find(({ postcodeAreas }) => postcodeAreas[0] === wanted);
        const closest = naming(outcode) ?? naming(district) ?? naming(area) ?? naming(undefined);
        expect(zoneFor(all, type(`${outcode} 9LB`))).toBe(closest);
      }),
      { numRuns: 500 },
    );
  });

  it('never match on a prefix', () => {
    fc.assert(
      fc.property(name, place, (claimed, one) => {
        expect(servesPostcode([claimed], `${one.outcode} 7AA`)).toBe(Object.values(one).includes(claimed));
      }),
      { numRuns: 500, examples: [['E1', { area: 'E', district: 'E17', outcode: 'E17' }]] },
    );
  });
});

describe('days and cut-offs', () => {
  const ZONES = ['Europe/London', 'UTC', 'Australia/Sydney', 'America/New_York'];
  const clocks = Object.fromEntries(
    ZONES.map((timeZone) => [
      timeZone,
      new Intl.DateTimeFormat('sv-SE', { timeZone, dateStyle: 'short', timeStyle: 'short' }),
    ]),
  );
  /** What a clock on the wall says, such as "2026-03-29 12:00". It shares no code with the product's calendar. */
  const wall = (time, timeZone) => clocks[timeZone].format(time);

  // Most moments are within days of a clock change in one of those zones.
  const CHANGES = ['2026-03-29', '2026-10-25', '2027-03-28', '2026-04-05', '2026-10-04', '2026-03-08', '2026-11-01'];
  const moment = fc.oneof(
    {
      weight: 4,
      arbitrary: fc
        .tuple(fc.constantFrom(...CHANGES), fc.integer({ min: -9 * 48, max: 2 * 48 }))
        .map(([day, halves]) => Date.parse(day) + halves * 30 * MINUTE),
    },
    { weight: 1, arbitrary: fc.integer({ min: Date.parse('2026-01-01'), max: Date.parse('2029-01-01') }) },
  );
  const scene = (cutOffTime) =>
    moment.chain((time) =>
      fc.record({
        time: fc.constant(time),
        deliveryDays: fc.uniqueArray(fc.integer({ min: 1, max: 7 }), { minLength: 1 }),
        cutOffDaysBefore: fc.integer({ min: 1, max: 14 }),
        cutOffTime,
        timeZone: fc.constantFrom(...ZONES),
        closedDates: fc.array(
          fc.nat(35).map((ahead) => addDays(wall(time, 'UTC').slice(0, 10), ahead)),
          { maxLength: 30 },
        ),
      }),
    );
  const plainTimes = fc.constantFrom('00:00', '00:30', '09:15', '12:00', '17:00', '23:59');
  // Clocks skip or repeat these.
  const awkwardTimes = fc.constantFrom('01:00', '01:30', '02:00', '02:30');

  it('are offered exactly while the wall clock is before the cut-off, on open weekdays in the next four weeks', () => {
    fc.assert(
      fc.property(scene(plainTimes), ({ time, ...schedule }) => {
        setClock(time);
        const { deliveryDays, closedDates, cutOffDaysBefore, cutOffTime, timeZone } = schedule;
        const clock = wall(time, timeZone);
        const expected = Array.from({ length: 29 }, (_, ahead) => addDays(clock.slice(0, 10), ahead))
          .filter(
            (date) => deliveryDays.includes(((new Date(date).getUTCDay() + 6) % 7) + 1) && !closedDates.includes(date),
          )
          .map((date) => [date, `${addDays(date, -cutOffDaysBefore)} ${cutOffTime}`])
          .filter(([, cutOff]) => clock < cutOff);
        expect([...openDays(schedule)].map(({ date, orderBy }) => [date, wall(orderBy, timeZone)])).toEqual(expected);
      }),
      { numRuns: 200 },
    );
  });

  it('close once, on the right day, when the clocks skip or repeat the cut-off', () => {
    fc.assert(
      fc.property(scene(awkwardTimes), ({ time, ...schedule }) => {
        setClock(time);
        const days = [...openDays(schedule)];
        for (const { date, cutOffAt } of days) {
          const meant = `${addDays(date, -schedule.cutOffDaysBefore)} ${schedule.cutOffTime}`;
          const [hourBefore, at] = [cutOffAt - HOUR, cutOffAt].map((one) => wall(one, schedule.timeZone));
          expect(at === meant || (hourBefore < meant && meant < at)).toBe(true);
        }
        if (!days[0]) return;
        for (const later of [0, 30 * MINUTE, HOUR]) {
          setClock(days[0].cutOffAt.getTime() + later);
          expect([...openDays(schedule)].map(({ date }) => date)).not.toContain(days[0].date);
        }
      }),
      { numRuns: 100 },
    );
  });

  it('leave time to accept, and never past the day, even when the card is held half an hour after the cut-off', () => {
    fc.assert(
      fc.property(scene(fc.oneof(plainTimes, awkwardTimes)), fc.nat(30), ({ time, ...schedule }, minutes) => {
        setClock(time);
        const [day] = openDays(schedule);
        fc.pre(day !== undefined);
        const heldAt = day.orderBy.getTime() + minutes * MINUTE;
        setClock(heldAt);
        const deadline = acceptDeadlineFor(day.date, schedule.timeZone);
        expect(wall(deadline, schedule.timeZone).slice(0, 10) <= day.date).toBe(true);
        expect(deadline - heldAt).toBeGreaterThanOrEqual(2 * HOUR);
      }),
    );
  });

  it('close an hour sooner for a group, which is never postponed onto a closed date', () => {
    fc.assert(
      fc.property(scene(plainTimes), ({ time, ...schedule }) => {
        setClock(time);
        const inTime = [...openDays(schedule)].filter(({ cutOffAt }) => cutOffAt - time > HOUR);
        expect([...openGroupDays(schedule, [])].map(({ date }) => date)).toEqual(inTime.map(({ date }) => date));
        const postponed = firstDeliveryDateFrom(schedule, new Date(time + DAY));
        expect(schedule.closedDates).not.toContain(postponed);
        expect(`${postponed} 00:00` >= wall(time + DAY, schedule.timeZone)).toBe(true);
      }),
      { numRuns: 50 },
    );
  });
});
