import { parseString } from 'xml2js';
import { expectEqual } from '../support/listeners.js';

const DOCUMENTS = 100;

export default () => {
  let items = 0;
  return {
    operations: DOCUMENTS,
    run() {
      for (let count = 0; count < DOCUMENTS; count++) {
        parseString('<order><item>tea</item><item>milk</item></order>', (_, { order }) => {
          items += order.item.length;
        });
      }
    },
    check: (runs) => expectEqual(items, 2 * runs * DOCUMENTS),
  };
};
