// A node's own space has its origin at the top left of its box. To reach the parent's space a point
// is moved by the anchor, scaled, skewed, rotated clockwise, and moved to the node's x and y.
import type { Point } from '../../time/point.js';
import type { NodeNumbers } from '../types.js';

interface Placed extends NodeNumbers {
  readonly parent: Placed | undefined;
}

const RADIANS = Math.PI / 180;

export function toWorld(node: Placed, { x, y }: Point): Point {
  for (const step of ancestry(node)) {
    const [a, b, c, d] = linearPart(step);
    const [u, v] = [x - step.anchorX * step.width, y - step.anchorY * step.height];
    [x, y] = [step.x + a * u + c * v, step.y + b * u + d * v];
  }
  return { x, y };
}

/** Gives NaN under a node that is squashed flat, as no one point there answers to the world's. */
export function toLocal(node: Placed, { x, y }: Point): Point {
  for (const step of ancestry(node).reverse()) {
    const [a, b, c, d] = linearPart(step);
    const area = a * d - b * c || NaN;
    const [u, v] = [x - step.x, y - step.y];
    x = (d * u - c * v) / area + step.anchorX * step.width;
    y = (a * v - b * u) / area + step.anchorY * step.height;
  }
  return { x, y };
}

/** The right and bottom edges are outside, so tiles that touch share no point. */
export function contains(node: Placed, point: Point): boolean {
  const { x, y } = toLocal(node, point);
  return x >= 0 && x < node.width && y >= 0 && y < node.height;
}

function ancestry(node: Placed): Placed[] {
  const line: Placed[] = [];
  for (let step: Placed | undefined = node; step; step = step.parent) line.push(step);
  return line;
}

/** The first four numbers of a canvas's `setTransform`. */
function linearPart({
  rotation,
  scaleX,
  scaleY,
  skewX,
  skewY,
}: Placed): [number, number, number, number] {
  const [cos, sin] = [Math.cos(rotation * RADIANS), Math.sin(rotation * RADIANS)];
  const [slantX, slantY] = [Math.tan(skewX * RADIANS), Math.tan(skewY * RADIANS)];
  return [
    scaleX * (cos - sin * slantY),
    scaleX * (sin + cos * slantY),
    scaleY * (cos * slantX - sin),
    scaleY * (sin * slantX + cos),
  ];
}
