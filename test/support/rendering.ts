import { layOut } from '../../src/report/render/layout.js';
import { pngOf } from '../../src/report/render/png.js';
import { svgOf } from '../../src/report/render/svg.js';

export const renderSvg = (figure, label?) => svgOf(layOut(figure, label), figure);
export const renderPng = (figure, label?) => pngOf(layOut(figure, label));
