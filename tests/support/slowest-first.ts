import { BaseSequencer, type TestSpecification } from 'vitest/node';

const SHORT_BUT_SLOW = /-walk\.test|simulation\//;

/** Vitest starts the longest files first. These are short and take minutes, so they would end the run on one core. */
export class SlowestFirst extends BaseSequencer {
  async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (SHORT_BUT_SLOW.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).toSorted((one, other) => rank(one) - rank(other));
  }
}
