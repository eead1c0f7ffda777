import { Signal } from 'callwire';
import { removeSelf, SceneNode } from 'callwire/scene';
import { backIn, bounceOut, sequence, to } from 'callwire/time';
import { type Shape, shape } from '../page.js';

const COLUMNS = 9;
const ROWS = 6;
const SIZE = 100;

const rowY = (row: number): number => (ROWS - row - 0.5) * SIZE;

export class Board extends SceneNode {
  readonly cleared = new Signal<[tiles: number]>();
  // Each column from the bottom up.
  #columns: Shape[][] = Array.from({ length: COLUMNS }, () => []);

  constructor(private readonly pictures: ImageBitmap[]) {
    super({ x: 50, y: 130 });
    this.#refill();
  }

  #refill(): void {
    this.#columns.forEach((tiles, column) => {
      for (let above = ROWS; tiles.length < ROWS; above++) tiles.push(this.#newTile(column, above));
      // Where two runs compete the later wins, so a tile that is still falling just falls further.
      tiles.forEach(
        (tile, row) => tile.y !== rowY(row) && tile.run(to(600, { y: rowY(row) }, bounceOut)),
      );
    });
  }

  #newTile(column: number, row: number): Shape {
    const image = this.pictures[Math.floor(Math.random() * this.pictures.length)];
    const tile = this.addChild(shape((column + 0.5) * SIZE, rowY(row), SIZE, SIZE, { image }));
    tile.onPointer(
      { down: (pointer) => tile.hits(pointer) && this.#clear(tile, column) },
      { swallow: true },
    );
    return tile;
  }

  #clear(first: Shape, column: number): true {
    const group = new Set<Shape>();
    const visit = (x: number, y: number): void => {
      const tile = this.#columns[x]?.[y];
      if (!tile || group.has(tile) || tile.data.image !== first.data.image) return;
      group.add(tile);
      for (const step of [-1, 1]) {
        visit(x + step, y);
        visit(x, y + step);
      }
    };
    visit(column, this.#columns[column].indexOf(first));

    for (const tile of group) {
      tile.scope.clear();
      tile.run(sequence(to(200, { scaleX: 0, scaleY: 0 }, backIn), removeSelf()));
    }
    this.#columns = this.#columns.map((tiles) => tiles.filter((tile) => !group.has(tile)));
    this.#refill();
    this.cleared.emit(group.size);
    return true;
  }
}
