import { randomUUID } from 'node:crypto';
import { requireUnderLimit } from '#lib/catalog/limits.ts';
import { containerFields, type Container } from '#lib/catalog/schemas.ts';
import { MAX_PACK_SIZE } from '#lib/catalog/vocabulary.ts';
import type { Issue } from '#lib/core/errors.ts';
import { cellIssue, quoted, normaliseText } from '#lib/core/spreadsheets/sheet.ts';
import { plainPunctuation } from '#lib/core/spreadsheets/spelling.ts';
import {
  containerNameOf,
  isSameVolume,
  parseContainer,
  SMALLEST_DRAUGHT_ML,
  type ParsedContainer,
} from './parse-container.ts';
import type { BeerRow } from './read-rows.ts';

export type RowWithContainer = Omit<BeerRow, 'container'> & { container?: Container };

type ContainerLookup = { container: Container; packSize?: number } | { problem: string };

const nameKey = (name: string): string => plainPunctuation(normaliseText(name)).toLowerCase().replaceAll(' ', '');

function matchingContainers(words: ParsedContainer, containers: Container[]): Container[] {
  const fits = containers.filter(
    ({ containerType, volumeMl, isReturnable }) =>
      containerType === (words.containerType ?? containerType) &&
      isSameVolume(volumeMl, words.volumeMl ?? volumeMl) &&
      !(words.oneWay && isReturnable),
  );
  const named = fits.filter(({ name }) => nameKey(name) === nameKey(containerNameOf(words)));
  return named.length > 0 ? named : fits;
}

function newContainer(words: ParsedContainer, containers: Container[]): Container | null {
  const { data } = containerFields.safeParse({ ...words, name: containerNameOf(words) });
  if (!data || containers.some(({ name }) => name === data.name)) return null;
  const isDraught = data.containerType === 'keg' || data.containerType === 'cask';
  // A "440 l can" or a "30 ml keg" is a typing mistake.
  if (isDraught ? data.volumeMl < SMALLEST_DRAUGHT_ML : data.volumeMl > 10_000) return null;
  requireUnderLimit('containers', containers.length);
  return { ...data, id: randomUUID(), isReturnable: isDraught && !words.oneWay, coupler: null };
}

/** If the team has no such container, and the text gives its kind and size, a new one is added to `containers`. */
function findOrAddContainer(text: string, containers: Container[], byName: Map<string, Container[]>): ContainerLookup {
  const named = byName.get(nameKey(text)) ?? [];
  const exact = named.find(({ name }) => name === text);
  if (exact) return { container: exact };
  const words = named.length > 0 ? null : parseContainer(text);
  const [first, second] = words ? matchingContainers(words, containers) : named;
  if (first && second) {
    return {
      problem: `${quoted(text)} is ambiguous: it could be ${quoted(first.name)} or ${quoted(second.name)}. Use the full name.`,
    };
  }
  const container = first ?? (words && newContainer(words, containers));
  if (!container) {
    return {
      problem: `${quoted(text)} is not one of your containers. Give a size and a kind, such as “50 L keg”, “firkin” or “330 ml can”.`,
    };
  }
  if (!first) containers.push(container);
  return { container, packSize: words?.packSize };
}

/** Finds each row's container. `added` holds the containers that the import would create. */
export function findContainers(
  rows: BeerRow[],
  stored: Container[],
  issues: Issue[],
): { rows: RowWithContainer[]; added: Container[] } {
  const containers = [...stored];
  const byName = Map.groupBy(stored, ({ name }) => nameKey(name));
  const texts = [...new Set(rows.flatMap((row) => row.container ?? []))];
  // Every text is looked up twice, so that a bare "keg" is also compared with the containers that later rows add.
  for (const text of texts) findOrAddContainer(text, containers, byName);
  const findings = new Map(texts.map((text) => [text, findOrAddContainer(text, containers, byName)]));

  const placed = rows.flatMap(({ container: text = '', ...row }): RowWithContainer[] => {
    const finding = findings.get(text);
    if (!finding) return [row];
    if ('problem' in finding) {
      issues.push(cellIssue(row.number, 'container', finding.problem));
      return [];
    }
    const { container, packSize = row.packSize } = finding;
    if (packSize === (row.packSize ?? packSize) && packSize !== 0 && (packSize ?? 1) <= MAX_PACK_SIZE) {
      return [{ ...row, container, packSize }];
    }
    const problem = `${quoted(text)} gives a pack of ${packSize}. Put the number in the pack size column only.`;
    issues.push(cellIssue(row.number, 'pack size', problem));
    return [];
  });
  return { rows: placed, added: containers.slice(stored.length) };
}
