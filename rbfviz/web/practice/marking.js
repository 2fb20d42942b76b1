// Marking is a look-up: the server has listed each question's right answer and its named mistakes.

export function mark(question, answer) {
  const matches = (response) =>
    Array.isArray(answer)
      ? String(response.answer) === String(answer)
      : Math.abs(response.answer - answer) <= question.tolerance + 1e-9;
  return question.responses.find(matches) ?? { right: false, text: question.hint };
}

// Reads 0.375, 0,375, .375, −1, 3/8 and 37.5%. Anything else is NaN.
export function readNumber(text) {
  const plain = text.replaceAll(",", ".").replace(/[−–]/g, "-");
  const fraction = plain.replace(/%\s*$/, "/100");
  const parts = fraction.split("/").map((part) => part.trim());
  if (parts.length > 2 || !parts.every((part) => /^[-+]?(\d+\.?\d*|\.\d+)$/.test(part))) return NaN;
  return Number(parts[0]) / Number(parts[1] ?? 1);
}
