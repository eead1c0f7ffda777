import { checkFinite, checkObject } from '../../support/arguments/checks.js';

/** A position, or a difference between two. */
export interface Point {
  x: number;
  y: number;
}

export function checkPoint(name: string, point: Point): void {
  checkObject(name, point);
  checkFinite(`${name}.x`, point.x);
  checkFinite(`${name}.y`, point.y);
}
