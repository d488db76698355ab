/** Invented files, to show each source's layout. */
import type { Random } from "solvency-thesis";

const csv = (header: string, rows: (string | number)[][]) => `${[header, ...rows].join("\n")}\n`;

export function exampleCurves(): string {
  const shapes = [
    { date: "2007-12-31", short: 0.04, long: 0.048 },
    { date: "2013-12-31", short: 0.004, long: 0.028 },
    { date: "2019-12-31", short: -0.005, long: 0.007 },
  ];
  const rows = shapes.flatMap(({ date, short, long }) =>
    [1, 2, 3, 5, 7, 10, 15, 20].map((maturity) => [
      date,
      maturity,
      (long + (short - long) * Math.exp(-maturity / 8)).toFixed(5),
    ]),
  );
  return csv("date,maturity,rate", rows);
}

/** Gompertz's law, with a modal age at death of 90 and a dispersion of 9 years. */
export function exampleMortality(): string {
  const alive = (age: number) => Math.exp(Math.exp(-90 / 9) - Math.exp((age - 90) / 9));
  return csv(
    "age,lx",
    Array.from({ length: 116 }, (_, age) => [age, Math.round(100_000 * alive(age))]),
  );
}

export function exampleGroups(random: Random): string {
  const rows = [35, 50, 65, 80].map((age) => [
    `Aged about ${age}`,
    1000 + Math.round(4000 * random()),
    age,
    Math.round(age * (10 + 10 * random())),
  ]);
  return csv("group,count,age,annuity", rows);
}

export function exampleBonds(random: Random): string {
  const nominal = () => 1_000_000 * Math.ceil(50 * random());
  return csv("type,nominal,maturity,step", [
    ...[4, 9].map((maturity, i) => ["corporate", nominal(), maturity, 2 + i]),
    ...[7, 15, 30].map((maturity) => ["government", nominal(), maturity, ""]),
  ]);
}
