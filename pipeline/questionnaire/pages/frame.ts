/** The pages around the questions: consent, the choice to go on, and the explanation at the end. */
import { type Definition, paragraphs } from "./define.ts";

export const consent: Definition = {
  show: ({ text: { consent: text } }) => ({
    title: text.title,
    blocks: [
      ...paragraphs(...text.intro),
      { kind: "heading", text: text.heading },
      { kind: "list", entries: text.terms },
      ...paragraphs(text.choice),
    ],
    fields: [],
    button: text.agree,
  }),
  read: () => ({}),
};

/** The position of the option that ends the study before the cases. */
export const STOP = 1;

export const pause: Definition = {
  show: ({ text: { pause: text, next } }) => ({
    title: text.title,
    blocks: paragraphs(...text.intro),
    fields: [{ kind: "choice", label: text.question, options: [text.go, text.stop] }],
    needs: "all",
    button: next,
  }),
  read: () => ({}),
};

export const closing: Definition = {
  show: ({ text: { closing: text }, code }) => ({
    title: text.title,
    blocks: [
      ...paragraphs(text.saved),
      { kind: "note", text: text.secret },
      { kind: "heading", text: text.heading },
      ...paragraphs(text.purpose),
      { kind: "list", entries: text.questions },
      { kind: "heading", text: text.exercise },
      { kind: "list", entries: text.cases },
      ...paragraphs(text.credit, text.withdraw(code)),
    ],
    fields: [],
  }),
  read: () => ({}),
};
