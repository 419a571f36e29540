import * as ds from "@devicescript/core";
import { Headers, URL } from "@devicescript/net";
import { deleteSetting, readSetting, writeSetting } from "@devicescript/settings";

function attempt(name: string, work: () => unknown) {
  try {
    console.log(name, work());
  } catch (error) {
    console.log(name, "throws", (error as Error).name, (error as Error).message);
  }
}
const same = <Value>(value: Value) => value;

console.log("a", 1, "b=", 2, "c:", "d");
console.log(same("e="), 1, `${same("f")}:`, 2);
console.log("%d", true, null, undefined, "", 1);
class Point {
  x = 1;
  label: string = null;
}
const loop = { "a b": 'q"', list: [1, ["two"], {}], self: {} };
loop.self = loop;
console.log(new Point(), loop, [attempt], new TypeError("wrong"));
console.log(`in ${new Point()} and ${[1, 2]}`, `${hex`01 ff`}`);
// biome-ignore lint/style/useTemplate: joining is what is tested
console.log("sum " + (1 + same(2)) / 9 + " " + [0.5] + 1 + 2);
const many: number[] = [];
for (let index = 0; index < 100; index++) many.push(index);
console.log(many, Buffer.alloc(33));
console.log(Math.PI, same(0.1) + 0.2, 1234567.891, 12345678901.5, 0.00012345678, 4294967296);
console.log(1e-7, 1.2345678e25, same(-0), 1 / same(0));
console.log(ds.format("{0} {1} {04} {12} {2} {{ }} {09}", 1.23456789, 1234.5678));

attempt("assert", () => ds.assert(true));
attempt("assert", () => ds.assert(false, "why"));
console.log(ds.isSimulator(), ds.deviceIdentifier("self").length, ds.GPIOMode.InputPullUp);
console.log([Math.idiv(7, 2), Math.idiv(-7, 2), Math.idiv(same(1), 0), Math.idiv(7.9, 2.9), Math.randomInt(0)]);
console.log([Math.map(15, 0, 10, 100, 0), Math.constrain(5, 0, 3), Math.constrain(-5, 0, 3), Math.constrain(2, 0, 3)]);
const rolls = [0, 0, 0];
for (let roll = 0; roll < 200; roll++) rolls[Math.randomInt(2)] = 1;
console.log(rolls);

const list = [1, 2, 3];
list.insert(1, 2);
console.log(list);
console.log(list.join(), [null, 1 / 3, "a"].join(" "));
list.insert(0, -3);
list.insert(9, 1);
console.log(list.pushRange([7, 8]), list, [11, 2, 22, 1].sort());
console.log("é€😀".byteLength, "abcabc".indexOf("c", 0, 2), "abcabc".indexOf("b", 0, -6), "abcabc".indexOf("b", 2));
console.log(Buffer.from(String.fromCharCode(0x1f600)));

await ds.sleep(1);
const five = () => Buffer.from([1, 2, 3, 4, 5]);
const changed = (change: (bytes: Buffer) => void) => {
  const bytes = five();
  change(bytes);
  return bytes.toString("hex");
};
console.log(Buffer.from("é"), Buffer.from("0A ff", "hex"), Buffer.from("012", "hex"), Buffer.from([256, -1, 1.7]));
console.log(hex`68 69`.toString(), five() instanceof ds.Buffer, five()[7], five().getAt(4, "u16"));
attempt("encoding", () => five().toString(same("base64") as "hex"));
attempt("store", () => five().setAt(4, "u16", 1));
console.log(five().slice(1, 3), five().concat(hex`ff`), Buffer.concat(hex`01`, hex`02`, hex`03`));
console.log([changed((b) => b.blitAt(3, "abc", 0, 9)), changed((b) => b.blitAt(0, hex`aabbcc`, 2, 9))]);
console.log([changed((b) => b.fillAt(1, 2, 265)), changed((b) => b.set(hex`aabbcc`, 3))]);
console.log([changed((b) => b.rotate(7)), changed((b) => b.rotate(-1)), changed((b) => b.rotate(1, 1, 4))]);
attempt("rotate", () => five().rotate(1, 4, 2));
console.log([changed((b) => b.setBit(7, true)), changed((b) => b.setBit(9, false)), five().getBit(9)]);
const twice = hex`010203 // twice
  010203`;
console.log([twice.indexOf(2), twice.indexOf(2, 2), twice.indexOf(2, 2, 4), twice.indexOf(2, 0, -5), twice.indexOf(9)]);
console.log([twice.lastIndexOf(2), twice.lastIndexOf(2, 0, 4), twice.lastIndexOf(1, 4), twice.lastIndexOf(2, 0, -6)]);
console.log([twice.readUInt16LE(1), twice.readUInt16BE(1), twice.readUInt32LE(2), twice.readUInt32BE(2)]);
for (const value of [1.6, -2.5, -3, 0.7, 70000, 1e12, same(0) / 0]) {
  const bytes = Buffer.alloc(32);
  bytes.setAt(0, "u8", value);
  bytes.setAt(1, "i8", value);
  bytes.setAt(2, "i1.15", value);
  bytes.setAt(4, "i32", value);
  bytes.setAt(8, "u22.10", value);
  bytes.setAt(12, "f32", value);
  bytes.setAt(16, "u64", value);
  bytes.setAt(24, "f64", value);
  const read = [bytes.getAt(1, "i8"), bytes.getAt(2, "i1.15"), bytes.getAt(8, "u22.10"), bytes.getAt(12, "f32")];
  console.log(bytes.toString("hex"), read, bytes.getAt(16, "u64"));
}

const url = new URL("https://me:pw@Example.com:8080/a/../b?x=1#h");
console.log([url.protocol, url.username, url.password, url.hostname, url.port, url.pathname, url.search, url.hash]);
console.log(url.host(), url.path(), new URL(url).href(), new URL("http://a.b").href());
attempt("url", () => new URL("nope"));
const headers = new Headers();
headers.set("B-x", "1");
headers.append("A", "2");
headers.append("a", "3");
console.log([headers.get("b-X"), headers.get("z"), headers.has("a"), headers.serialize()]);

console.log(await readSetting("key"), await readSetting("key", 4));
for (const value of [{ a: [1] }, "12", "", 0, null, undefined]) {
  await writeSetting("key", value);
  console.log([await readSetting("key", "missing")]);
}
await writeSetting("key", true);
await deleteSetting("key");
console.log(await readSetting("key"));
