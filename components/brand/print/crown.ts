interface Place {
  x: number;
  y: number;
  /** In degrees, clockwise. */
  angle: number;
}

const STEP = 0.25;

/** Gives the height of a crown at each `x`. A crown is level, or one arc or curve with its top in the middle. */
function heightsOf(crown: string): (x: number) => number {
  const [left = 0, foot = 0, third = 0, fourth = 0] = (crown.match(/-?[\d.]+/g) ?? []).map(Number);
  if (crown.includes('a')) return (x) => foot - fourth * Math.sqrt(Math.max(0, 1 - (x / third) ** 2));
  if (crown.includes('Q')) return (x) => foot + ((fourth - foot) / 2) * (1 - (x / left) ** 2);
  return () => foot;
}

/** Finds the point this far along a crown from its middle, as SVG's `textPath` does on a screen. */
export function placeOnCrown(crown: string, distance: number): Place {
  const heightAt = heightsOf(crown);
  const riseAt = (x: number): number => heightAt(x + STEP / 2) - heightAt(x - STEP / 2);
  let x = 0;
  for (let gone = 0; gone < Math.abs(distance); gone += STEP) {
    x += Math.sign(distance) * STEP * Math.cos(Math.atan2(riseAt(x), STEP));
  }
  return { x, y: heightAt(x), angle: (Math.atan2(riseAt(x), STEP) * 180) / Math.PI };
}
