/**
 * The relative standard error of a forecast of the mean of `size` outcomes. Each is a common factor of
 * mean 1 and standard deviation `commonError`, times an independent draw whose coefficient of
 * variation is `dispersion`. Pooling removes only the second.
 */
export function forecastError(size: number, dispersion: number, commonError: number): number {
  return Math.sqrt(commonError ** 2 + ((1 + commonError ** 2) * dispersion ** 2) / size);
}

/** The least size that brings the error within `target`. Null when the common error alone reaches it. */
export function sizeFor(target: number, dispersion: number, commonError: number): number | null {
  if (commonError >= target) return null;
  return Math.ceil(((1 + commonError ** 2) * dispersion ** 2) / (target ** 2 - commonError ** 2) - 1e-9);
}
