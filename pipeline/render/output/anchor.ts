/** A label as an HTML id. */
export const anchorOf = (label: string): string => label.replace(/[^\w.-]/g, "-");
