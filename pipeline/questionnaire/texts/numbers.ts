/** Writes numbers as a language does. A format is slow to make, so each is kept. */
export function numberWriter(locale: string): (value: number, decimals: number) => string {
  const formats: Intl.NumberFormat[] = [];
  return (value, decimals) => {
    formats[decimals] ??= new Intl.NumberFormat(locale, {
      minimumFractionDigits: decimals,
      maximumFractionDigits: decimals,
    });
    return formats[decimals].format(value);
  };
}
