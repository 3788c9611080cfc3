/** Four thirds of the earth's radius, which allows for refraction in a standard atmosphere. */
const EFFECTIVE_RADIUS_M = (4 / 3) * 6_371_000;

export const RADIANS_PER_DEGREE = Math.PI / 180;

/** Angle from the vertical at which a ray meets the mean sea: past 90° beyond the horizon, NaN if it falls short. */
export function incidenceAtRange(heightM: number, rangeM: number): number {
  const cosine = heightM / rangeM + (heightM ** 2 - rangeM ** 2) / (2 * EFFECTIVE_RADIUS_M * rangeM);
  return Math.acos(cosine) / RADIANS_PER_DEGREE;
}

/** Height in metres of the radar that sees this range at this incidence. */
export function heightForIncidence(incidenceDeg: number, rangeM: number): number {
  const rise = rangeM * (rangeM + 2 * EFFECTIVE_RADIUS_M * Math.cos(incidenceDeg * RADIANS_PER_DEGREE));
  return rise / (Math.sqrt(EFFECTIVE_RADIUS_M ** 2 + rise) + EFFECTIVE_RADIUS_M);
}
