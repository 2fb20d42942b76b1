// @ts-check
// Numbers as people read them. This is the twin of `number` in problem/words.py.

const DIGITS_OF_A_SIZE = 15;

/** Never with an exponent. A number keeps its whole part, and as many decimals as make `digits` significant digits.
 * A pair is a numerator and a denominator, and is written exactly: [1, 3] as 1/3, and [5, 4] as 1.25.
 * @param {number | [number, number]} value
 * @returns {string} */
export function number(value, digits = 6) {
  if (Array.isArray(value)) {
    const [top, bottom] = value.map((each) => each / commonDivisor(Math.abs(value[0]), value[1]));
    const isDecimal = 10n ** 50n % BigInt(bottom) === 0n;
    return isDecimal ? number(top / bottom, DIGITS_OF_A_SIZE) : `${top}/${bottom}`;
  }
  const wholeDigits = String(Math.trunc(Math.abs(value))).length;
  const maximumSignificantDigits = Math.max(digits, wholeDigits);
  const format = new Intl.NumberFormat("en", { maximumSignificantDigits, roundingMode: "halfEven" });
  // All the digits of the binary number go in, so that it is rounded as in Python.
  return format.format(/** @type {`${number}`} */ (value.toFixed(100)));
}

/** @param {number} a
 * @param {number} b
 * @returns {number} */
function commonDivisor(a, b) {
  return b === 0 ? a : commonDivisor(b, a % b);
}
