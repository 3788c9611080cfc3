import { forgetPlots, watchPlots } from './plots.js';

const collator = new Intl.Collator('en', { numeric: true });

/** Reads back the number that a cell starts with, as format.ts wrote it; NaN if there is none. */
function numberIn(text: string): number {
  const [, digits, exponent = '⁰'] = /^([-+−]?[\d,]*\.?\d+)(?:×10([⁻⁰¹²³⁴-⁹]+))?(?:\s|$)/.exec(text) ?? [];
  return Number(`${digits}e${exponent.normalize('NFKD')}`.replaceAll('−', '-').replaceAll(',', ''));
}

/** Cells with no value go last, whichever way the rest run. */
function sortRows(table: HTMLTableElement, heading: HTMLTableCellElement): void {
  const sense = heading.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
  for (const other of table.querySelectorAll('th')) other.removeAttribute('aria-sort');
  heading.setAttribute('aria-sort', sense > 0 ? 'ascending' : 'descending');
  const keyed = [...table.tBodies[0].rows].map((row) => {
    const text = row.cells[heading.cellIndex]?.textContent ?? '';
    return { row, text, value: numberIn(text), missing: text === '–' || text === '' };
  });
  keyed.sort(
    (a, b) => Number(a.missing) - Number(b.missing) || sense * (a.value - b.value || collator.compare(a.text, b.text)),
  );
  table.tBodies[0].replaceChildren(...keyed.map(({ row }) => row));
}

function openRow(row: Element, table: HTMLTableElement): void {
  const detail = table.closest('.table')?.querySelector('.detail');
  const template = row.querySelector('template');
  if (!detail || !template) return;
  table.querySelector('[aria-current]')?.removeAttribute('aria-current');
  row.setAttribute('aria-current', 'true');
  forgetPlots(detail);
  detail.replaceChildren(template.content.cloneNode(true));
  watchPlots(detail);
  detail.scrollIntoView({ block: 'nearest' });
}

export function enlivenTable(table: HTMLTableElement): void {
  table.addEventListener('click', ({ target }) => {
    const chosen = (target as Element).closest('th, tr.opens');
    if (chosen instanceof HTMLTableCellElement) sortRows(table, chosen);
    else if (chosen) openRow(chosen, table);
  });
  table.addEventListener('keydown', ({ key, target }) => {
    if (key === 'Enter' && target instanceof HTMLTableRowElement) openRow(target, table);
  });
}
