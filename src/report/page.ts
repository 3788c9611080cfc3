import type { Figure } from './figure.js';

/** A report as data: analysis, comparison and campaign pages all take this form. All text in it is plain text. */
export interface Page {
  title: string;
  subtitle: string;
  /** Stamped on the page and on every figure, as in `Simulated`. */
  label?: string;
  warnings: string[];
  sections: Section[];
  /** Name and value of each setting behind the results. */
  settings: [string, string][];
  /** The shell command that reproduces the page. */
  command?: string;
}

export interface Section {
  title: string;
  /** Sentences with their numbers and uncertainties, or why there are none. The page opens with those of all sections. */
  conclusions: string[];
  /** Paragraphs that stay with the section. */
  remarks?: string[];
  tables?: Table[];
  figures: Figure[];
}

export interface Table {
  title: string;
  /** `digits` are decimals shown. */
  columns: { label: string; digits?: number }[];
  rows: Row[];
}

export interface Row {
  /** NaN and null show as a dash. */
  cells: (string | number | null)[];
  /** Opens when the row is chosen. */
  detail?: Figure;
  /** Relative path that the first cell links to, as its parts. */
  link?: string[];
}
