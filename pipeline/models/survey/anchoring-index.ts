export interface LowHigh<T = number> {
  low: T;
  high: T;
}

/** The gap between the arms' medians over the gap between the anchors: 0 for no pull, 1 for all of it. */
export function anchoringIndex(medians: LowHigh, anchors: LowHigh): number {
  return (medians.high - medians.low) / (anchors.high - anchors.low);
}
