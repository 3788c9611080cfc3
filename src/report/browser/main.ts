// What runs in the reader's browser. html/page-code.ts joins it, with all that it imports, into the page.
import { drawAllPlots, drawThoseInView, watchPlots } from './plots.js';
import { enlivenTable } from './tables.js';

watchPlots(document);
document.querySelectorAll('table').forEach(enlivenTable);
addEventListener('resize', drawThoseInView);
addEventListener('beforeprint', drawAllPlots);
