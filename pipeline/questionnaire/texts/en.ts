import type { Reason } from "../refusal.ts";
import { numberWriter } from "./numbers.ts";

export const en = {
  number: numberWriter("en-GB"),
  next: "Continue",
  confirm: "Confirm and continue",
  millions: "million euros",
  thousands: "thousand euros",
  question: (place: number, count: number) => `Question ${place} of ${count}`,
  case: (place: number, count: number) => `Case ${place} of ${count}`,

  consent: {
    title: "A study of non-life reserving",
    intro: [
      "This study looks at how actuaries and students of actuarial science make their estimates.",
      "It has a questionnaire of five to ten minutes, then an optional reserving exercise of about half an hour. Please answer alone, without looking anything up.",
    ],
    heading: "Before you start",
    terms: [
      "Taking part is your choice. You can skip a question, or stop at any time.",
      "We record your answers, a short profile, what you do in the exercise and how long you take. We record no name, e-mail address or IP address.",
      "Each page is saved when you continue, and you cannot go back to it. If you stop, the pages already sent are kept.",
      "Your browser keeps a random code, so that you can pick up where you left off.",
      "The answers are used for research and teaching. The last page explains the study in full.",
    ],
    choice: "If you would rather not take part, close this page: nothing has been recorded.",
    agree: "I agree to take part",
  },
  profile: {
    title: "About you",
    intro: "These details describe the group of respondents. All are optional.",
    age: "How old are you?",
    years: "years",
    gender: "What is your gender?",
    genders: { female: "Woman", male: "Man", other: "Another" },
    employer: "Where do you work?",
    employers: {
      student: "I am a student",
      consulting: "In consulting or audit",
      insurer: "For an insurer or a reinsurer",
      other: "Elsewhere",
    },
    experience: "How much experience of reserving do you have?",
    known: "Which reserving methods do you know?",
    used: "Which have you used?",
    methods: {
      "chain-ladder": "Chain ladder",
      "bornhuetter-ferguson": "Bornhuetter-Ferguson",
      "loss-ratio": "Expected loss ratio",
      mack: "Mack",
      bootstrap: "Bootstrap",
      glm: "Generalised linear models",
      other: "Another method",
    },
    none: "None",
  },
  q1: {
    title: "An insurer's premiums",
    intro: "The chart shows the premiums that an insurer collected from 1998 to 2010.",
    chart: "Premiums, in millions of euros (simulated figures)",
    soon: "What premiums do you expect one year later, in 2011?",
    later: "And five years later, in 2015?",
  },
  q2: {
    title: "France in 2020",
    intro: "Answer from what you know or can guess.",
    question: "Which were more numerous in France in 2020?",
    cyber: "Businesses that suffered at least one cyber attack, of any kind",
    burglary: "Burglaries of homes",
    motor: "Motor insurance claims",
    sure: "How sure are you of your answer?",
    ends: ["Not at all sure", "Certain"] as [string, string],
  },
  q3: {
    title: "A portfolio's claims",
    intro:
      "The chart shows the yearly cost of a portfolio's claims from 2008 to 2020. The make-up of the portfolio has not changed in any notable way.",
    chart: "Cost of claims, in millions of euros (simulated figures)",
    soon: "What cost do you expect one year later, in 2021?",
    later: "And five years later, in 2025?",
  },
  q4: {
    title: "Two drivers",
    intro: [
      "In a motor portfolio, a driver's chance of an accident that is not their fault is put at 2%. A and B have the same risk profile and drive in the same way.",
      "Last year A had four such accidents, and B had none.",
    ],
    question: "Who is more likely to have the next one?",
    options: { a: "Driver A", b: "Driver B", neither: "Neither is more likely than the other" },
  },
  q5: {
    title: "Household insurance in France",
    intro:
      "The combined ratio is claims plus expenses, as a percentage of premiums. Think of the whole French household market in 2020, net of reinsurance.",
    low: (ratio: number) => `Do you think its combined ratio was below ${ratio}%?`,
    high: (ratio: number) => `Do you think its combined ratio was above ${ratio}%?`,
    options: ["Yes", "No"],
    estimate: "What is your estimate of that ratio?",
  },
  q6: {
    title: "An epidemic",
    intro: "An epidemic threatens the lives of 600 people. Two treatment programmes are proposed.",
    question: "Which do you choose?",
    gain: {
      sure: "Programme A: 200 people will be saved.",
      risky:
        "Programme B: one chance in three that all 600 are saved, and two in three that nobody is saved.",
    },
    loss: {
      sure: "Programme A: 400 people will die.",
      risky: "Programme B: one chance in three that nobody dies, and two in three that all 600 die.",
    },
  },
  pause: {
    title: "The questionnaire is complete",
    intro: [
      "Thank you: your answers are saved.",
      "The exercise has five claims triangles, for which you set the reserve. The page does the arithmetic, and the judgement is yours. It takes about half an hour, and is easier on a large screen.",
    ],
    question: "Would you like to do the exercise?",
    go: "Yes, start the exercise",
    stop: "No, finish here (I cannot do it later)",
  },

  estimate: "Estimate the reserve by the chain ladder, keeping the link ratios that you think fit.",
  c1: {
    title: "Motor liability",
    intro: "This simulated portfolio develops slowly. You have thirteen accident years, from 2002 to 2014.",
    tail: (factor: string) =>
      `You can also apply a tail factor. As the line is long-tailed, it has been set to ${factor}.`,
  },
  elicitation: {
    title: "How uncertain is that reserve?",
    intro: [
      "This page is optional, and meant for those with experience of reserving. Leave it blank to skip it.",
      "Think of what the motor liability claims that you have just reserved for will really cost from now on. Give five amounts, in increasing order.",
    ],
    reminder: "Your reserve",
    fields: [
      "The lowest plausible amount",
      "Lower quartile: one chance in four that the cost is less",
      "Median: the cost is as likely to be less as more",
      "Upper quartile: one chance in four that the cost is more",
      "The highest plausible amount",
    ],
  },
  c2: {
    title: "Motor damage",
    again: "Motor damage: a colleague's selection",
    intro: "This simulated portfolio has eight accident years, from 2009 to 2016.",
    review:
      "Another actuary has selected the link ratios: those struck through were left out. Review that selection, and change whatever you think should change.",
    own: "For reference, the selection that you have just made",
  },
  c3: {
    title: "Household insurance",
    intro: "This simulated portfolio has eight accident years, from 2004 to 2011.",
    history: "Reserves booked in earlier years, in thousands of euros",
    yearEnd: "Year end",
  },
  c4: {
    title: "Fire",
    intro: "This simulated portfolio has eight accident years, from 2009 to 2016.",
    shading: "For information, a copy of the ratios is given, with the first developments coloured by value.",
    copy: "Copy of the link ratios: the darker, the higher",
  },
  c5: {
    title: "A portfolio with known premiums",
    intro: "This last simulated portfolio has eight accident years, from 2009 to 2016.",
    prior: (premium: string, ratio: string) =>
      `Premiums were ${premium} thousand euros in each year, and were priced for a loss ratio of ${ratio}%.`,
    task: "Select the link ratios, then choose the reserve to book. By default, it is the average of the chain ladder and Bornhuetter-Ferguson.",
  },

  closing: {
    title: "Thank you",
    saved: "Your answers are saved, and you can close this page.",
    secret: "Please keep what follows from anyone who has yet to take part.",
    heading: "What the study is about",
    purpose:
      "It measures how far cognitive biases sway an actuary's judgement. Most questions came in several versions, and yours were drawn at random. Saying so beforehand would have changed your answers. Only differences between groups count: this was no test of your skill.",
    questions: [
      "Premiums (anchoring and framing): the slider started at 240 or at 300, and the same figures were drawn on a narrow or a wide axis.",
      "France in 2020 (availability and overconfidence): the original study puts businesses hit by a cyber attack at about 2.2 million, against 190,000 burglaries and 7 million motor claims.",
      "Claims (return to the mean): the last year was unusually low or unusually high.",
      "Two drivers (the gambler's fallacy): if accidents are independent and the risks equal, neither is more likely to have the next.",
      "The combined ratio (anchoring): you were first asked about 62% or about 124%. The original study gives the true figure as 93%.",
      "The epidemic (framing): the same programmes were described by lives saved or by lives lost.",
    ],
    exercise: "In the reserving exercise",
    cases: [
      "Motor liability (status quo): the tail factor started at 1, 1.002 or 1.005.",
      "Motor damage (status quo and confirmation): some people made their own selection before the review. The other actuary was invented, and some of those choices were odd on purpose.",
      "Household insurance (anchoring): the past reserves were invented, at about €54 million or about €81 million.",
      "Fire (framing): colours pointed out a break in the trend to half of the respondents.",
      "The last case (consistency and status quo): its triangle was the household one divided by 1.67, and the average was ticked in advance.",
    ],
    credit: "The study repeats one from an actuarial dissertation by Chabert.",
    withdraw: (code: string) =>
      `To have your answers left out, give the code ${code} to the person who invited you.`,
  },

  refusals: {
    invalid: "These answers are not in the form that the page expects. Check them, or reload the page.",
    unordered: "Each amount must be clearly larger than the one before.",
    stranger: "This browser has not started the study. Reload the page.",
    foreign: "This questionnaire is open only at localhost. To share it, start it with --host.",
    absent: "There is no such page.",
    method: "This page does not take that kind of request.",
    answered: "That page was already sent, and its answers cannot be changed.",
    ahead: "That page has not been reached yet.",
    large: "The request is too large.",
    type: "Answers must be sent as application/json.",
    frequent: "Too many requests have come at once. Wait a few seconds and try again.",
    fault: "Something went wrong on the server. Please try again.",
    full: "The study has all the respondents that it can take.",
    unsaved: "The server could not save your answers. Keep this page open, tell the organiser and try again.",
  } satisfies Record<Reason, string>,

  words: {
    site: "Reserving study",
    final: "You cannot return to this page.",
    blank:
      "Something on this page has no answer yet. A slider counts only once you have moved or clicked it.",
    skip: "Continue without answering",
    required: "Please answer before you continue.",
    allOrNone: "Fill in every amount, or leave them all blank.",
    mend: "Please correct the marked entry.",
    whole: "Enter a whole number from {0} to {1}.",
    decimal: "Enter a number from {0} to {1}, with no more than {2} after the decimal point.",
    digits: ["one digit", "two digits", "three digits", "four digits"],
    untouched: "no answer yet",
    several: "Tick all that apply.",
    clear: "Clear this answer",
    chart: "Point at the chart, touch it or use the arrow keys to read its values.",
    forget: "Shared computer? Clear this browser for the next person",
    help: "How the worksheet works",
    helpText: [
      "A link ratio is one year's cumulative claims divided by the amount a year earlier. Each column's factor is the average of the ratios that you keep, weighted by claims.",
      "The chain ladder multiplies the latest amounts by the factors still to come, and by the tail factor for any development beyond the triangle. The reserve is that ultimate cost less the latest amount.",
      "A column keeps at least one ratio, unless you set its factor by hand. The highest and lowest are removed only from columns that still have three.",
      "With a keyboard, the arrow keys move between ratios, and the space bar removes or restores one.",
    ],
    amounts: "Cumulative claims by accident year and development, in thousands of euros",
    origin: "Year",
    sideways: "The tables scroll sideways.",
    ultimate: "Ultimate",
    reserve: "Reserve",
    ratios: "Link ratios",
    ratiosHint: "Click a ratio to leave it out, or a year to leave out its row. Click again to restore it.",
    ratio: "Leave out {0}: year {1}, development {2}",
    row: "Leave out year {0}",
    factor: "Factor",
    byHand: "By hand",
    factorByHand: "Factor by hand, development {0}",
    highest: "Remove each column's highest",
    lowest: "Remove each column's lowest",
    recent: "Latest diagonals to keep",
    apply: "Apply",
    reset: "Start again",
    tail: "Tail factor",
    lastKept: "A column must keep one ratio, unless you set its factor by hand.",
    impossible: "These choices give no usable reserve. Check the factors, and that no column is empty.",
    unit: "thousand euros",
    method: "Which reserve do you book?",
    methodHint:
      "Bornhuetter-Ferguson applies the share of claims still to come, from your factors, to premiums times the priced loss ratio.",
    methods: ["Chain ladder", "Bornhuetter-Ferguson", "The average of the two", "Another amount"],
    amount: "Your amount",
  },
};

export type Texts = typeof en;
/** The browser's own labels. Every page carries them, so they say nothing of any arm. */
export type Words = Texts["words"];
