// What the three examples share: finding elements, and painting a stage, which callwire leaves to us.
import { SceneNode, Stage } from 'callwire/scene';

export const COLOURS = ['#ef6461', '#f4b942', '#3bb89a', '#5b8def'];

export interface Look {
  fill?: string;
  image?: CanvasImageSource;
  text?: string;
  textSize?: number;
  radius?: number;
}

export type Shape = SceneNode<Look>;

export function element<Found extends HTMLElement>(within: ParentNode, selector: string): Found {
  const found = within.querySelector<Found>(selector);
  if (!found) throw new Error(`The page has no ${selector}.`);
  return found;
}

/** A running stage on a section's canvas. Each frame wipes it and calls `paint`. */
export function stageIn(section: HTMLElement, paint = paintShapes): Stage {
  const canvas = element<HTMLCanvasElement>(section, 'canvas');
  const pen = canvas.getContext('2d')!;
  const stage = new Stage({ width: canvas.width, height: canvas.height });
  stage.attach(canvas);
  stage.onFrame(() => (pen.reset(), paint(pen, stage)));
  stage.scheduler.start({ maxDelta: 250 });
  return stage;
}

/** A shape whose x and y are its centre. */
export function shape(x: number, y: number, width: number, height: number, data: Look): Shape {
  return new SceneNode({ x, y, width, height, anchorX: 0.5, anchorY: 0.5, data });
}

function paintShapes(pen: CanvasRenderingContext2D, stage: Stage): void {
  for (const node of stage.drawOrder()) {
    if (!node.data) continue;
    const { fill, image, text, textSize = 44, radius = 18 } = node.data as Look;
    const { width, height } = node;
    const [origin, right, down] = [
      node.toWorld({ x: 0, y: 0 }),
      node.toWorld({ x: 1, y: 0 }),
      node.toWorld({ x: 0, y: 1 }),
    ];
    pen.setTransform(
      right.x - origin.x,
      right.y - origin.y,
      down.x - origin.x,
      down.y - origin.y,
      origin.x,
      origin.y,
    );
    pen.globalAlpha = node.opacity;
    if (image) pen.drawImage(image, 0, 0, width, height);
    if (fill) {
      pen.fillStyle = fill;
      pen.beginPath();
      pen.roundRect(0, 0, width, height, radius);
      pen.fill();
    }
    if (text) {
      Object.assign(pen, {
        fillStyle: '#fff',
        font: `600 ${textSize}px system-ui`,
        textAlign: 'center',
        textBaseline: 'middle',
      });
      pen.fillText(text, width / 2, height / 2);
    }
  }
}
