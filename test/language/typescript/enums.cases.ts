//// members count from zero
enum E { A, B, C } console.log(E.A, E.C, E[1], E["B"], E[7], E);
//// counting goes on from a value
enum E { A = 5, B, C = -2, D, F = 1.5, G } console.log(E, E[-1], E[2.5]);
//// string members have no reverse
enum E { A = "a", B = `b` } console.log(E, E["a"], Object.values(E));
//// mixed members
enum E { No = 0, Yes = "yes", Maybe = 2, Next } console.log(E);
//// flags
enum F { None = 0, R = 1 << 0, W = 1 << 1, X = 1 << 2, RW = R | W, All = F.RW | F["X"], Not = ~R } console.log(F, (F.All & ~F.W) === (F.R | F.X));
//// the later of two equal members names the value
enum E { A = 1, B = 1 } console.log(E[1], E);
//// computed members
const f = () => 7; enum E { A = "abc".length, B = f(), C = A + B, D = 1, G } console.log(E, E.C, E.G);
//// a computed member runs even if the enum is unused
enum E { A = (console.log("ran"), 1) }
//// members from constants and other enums
const base = 10, prefix = "p"; enum A { X = base * 2, Y } enum B { X = A.Y + 1, S = `${prefix}-s`, T = S + "!" } console.log(A, B);
//// quoted names
enum E { "a-b" = 1, "c d", e = E["a-b"] + 5 } console.log(E["c d"], E);
//// declarations merge
enum E { A, B } enum E { C = 5, D = B + C } console.log(E, E.D);
//// a const enum
const enum E { A = 1, B = A * 2, S = "s" } function f(e: E) { return e === E.B; } console.log(E.A, E["S"], f(2));
//// an enum in a function is new each time
function f() { enum E { A, B } return E; } console.log(f(), f() === f(), typeof E);
//// an enum in a block is captured
const all = []; for (let i = 0; i < 2; i++) { enum E { V = i * 2 } all.push(() => E.V); } console.log(all.map((f) => f()));
//// a function declared before the enum
function name(e: E) { return e === E.B ? "b" : E[e]; } enum E { A, B } console.log(name(E.A), name(E.B));
//// a switch over an enum
enum Op { Add, Sub, Neg } function run(op: Op, a: number) { switch (op) { case Op.Add: return a + 1; case Op.Sub: return a - 1; default: return Op[op]; } } console.log(run(Op.Add, 1), run(Op.Sub, 1), run(Op.Neg, 1));
//// iterating over an enum
enum E { A, B } for (const k in E) console.log(k); console.log(Object.keys(E).filter((k) => Number.isNaN(Number(k))), "A" in E);
//// members as keys
enum E { A, B = "b" } const table = { [E.A]: "first", [E.B]: "second" }; class C { [E.B]() { return 1; } } console.log(table, new C().b());
//// a method on a member
enum E { A = 255, S = "s" } console.log(E.A.toString(16), E.S.toUpperCase(), E?.A, typeof E.A, (E as any).A);
//// a member is assigned
enum E { A, B } (E as any).A = 9; console.log(E.A, E.B);
//// a member hides an outer name
const A = 100; enum E { A = 1, B = A + 1 } console.log(E.B, A);
//// a variable hides the enum
enum E { A = 1 } function f(E: any) { return E.A; } console.log(f({ A: 2 }), E.A);
//// an empty enum
enum E {} console.log(E);
//// not a number and infinity
enum E { A = NaN, B = Infinity, C = -0 } console.log(Object.keys(E), E.A, E.B);
//// an exported enum
export enum E { A, B } export const enum C { X = 3 } console.log(E.B, E[0], C.X);
//// destructuring an enum
enum E { A, B } const { B, ...rest } = E; console.log(B, rest);
//// an enum with a namespace
enum Color { Red, Green } namespace Color { export function parse(s: string): Color { return s === "g" ? Color.Green : Color.Red; } export const count = 2; } console.log(Color.parse("g"), Color.count, Object.keys(Color));
//// a member before the enum is declared
const early = () => E.A; try { console.log(E.A); } catch { console.log("threw"); } try { early(); } catch { console.log("threw"); } enum E { A = 1 } console.log(early());
