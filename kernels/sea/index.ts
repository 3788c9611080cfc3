export { addNoise, addScatterers, addTone, gatherCells, takeChannel } from './echo';
export { illuminate, moveFacets, weighFacets } from './facets';
export { advanceWaves, markSteepWaves, synthesise } from './surface';
