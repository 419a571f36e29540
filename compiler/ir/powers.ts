/** Whether every engine gives this power. Others may differ in the last digit, so they are left to the device. */
export function isExactPower(base: unknown, exponent: unknown): boolean {
  if (!Number.isInteger(base) || !Number.isInteger(exponent)) return false;
  return base === 2
    ? Math.abs(exponent as number) <= 1022
    : Number.isSafeInteger((base as number) ** (exponent as number));
}
