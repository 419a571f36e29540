/**
 * What the instruction Calculate can do, named as in WebAssembly. A number's position is its code, so a released list
 * only grows at its end. A 64-bit operand takes two registers, low word first.
 */
// biome-ignore format: a table
export const calculations = [
  "i32.eq", "i32.ne", "i32.lt_s", "i32.lt_u", "i32.le_s", "i32.le_u",
  "i32.clz", "i32.ctz", "i32.popcnt", "i32.div_s", "i32.div_u", "i32.rem_s", "i32.rem_u", "i32.add_sat_u",
  "i64.lt_s", "i64.lt_u", "i64.le_s", "i64.le_u", "i64.clz", "i64.ctz",
  "i64.add", "i64.sub", "i64.mul", "i64.div_s", "i64.div_u", "i64.rem_s", "i64.rem_u",
  "i64.shl", "i64.shr_s", "i64.shr_u", "i64.rotl", "i64.rotr",
  "f32.eq", "f32.lt", "f32.le", "f32.div",
  "f64.eq", "f64.lt", "f64.le", "f64.add", "f64.sub", "f64.mul", "f64.div", "f64.min", "f64.max",
  "f64.sqrt", "f64.ceil", "f64.floor", "f64.trunc", "f64.nearest",
  "i32.trunc_f64_s", "i32.trunc_f64_u", "i64.trunc_f64_s", "i64.trunc_f64_u",
  "i32.trunc_sat_f64_s", "i32.trunc_sat_f64_u", "i64.trunc_sat_f64_s", "i64.trunc_sat_f64_u",
  "f32.convert_i32_s", "f32.convert_i64_s", "f32.convert_i64_u", "f32.demote_f64",
  "f64.convert_i32_s", "f64.convert_i64_s", "f64.convert_i64_u", "f64.promote_f32",
] as const;

export type Calculation = (typeof calculations)[number];
