//// a tokenizer
const r = /\s*(?:(\d+\.?\d*)|([a-z]\w*)|(\S))/y;
for (let m = r.exec("x1 = 3.5*(y)"); m; m = r.exec("x1 = 3.5*(y)")) console.log(m.slice(1));

//// a URL
console.log(/^(?:([a-z]+):)?\/\/([^/:?#]+)(?::(\d+))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/i.exec("https://host.test:80/a/b?q=1#top").slice(1));

//// an e-mail address
for (const x of ["a.b@c.test", "a@b", "a b@c.de"]) console.log(/^[\w.+-]+@[a-z\d-]+(\.[a-z\d-]+)+$/i.test(x));

//// an IPv4 address
for (const x of ["192.168.0.1", "256.1.1.1", "1.2.3"]) console.log(/^(?:(?:25[0-5]|2[0-4]\d|1?\d?\d)\.){3}(?:25[0-5]|2[0-4]\d|1?\d?\d)$/.test(x));

//// quoted CSV fields
console.log([...'a,"b,""c""",,d'.matchAll(/(?:^|,)(?:"((?:[^"]|"")*)"|([^,]*))/g)].map((m) => m[1] ?? m[2]));

//// changing the case of names
console.log("parseHTTPResponse2".replace(/([a-z\d])([A-Z])/g, "$1_$2").toLowerCase(), "a-long-name".replace(/-(.)/g, (_, c) => c.toUpperCase()));

//// a template
console.log("Hi {{ name }}, {{n}}".replace(/\{\{\s*(\w+)\s*\}\}/g, (_, key) => ({ name: "A", n: 2 })[key]));

//// escaping text for a pattern
const text = "1+1=(2)?[$]";
console.log(new RegExp(`^${text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&")}$`).test(text));

//// run-length coding
console.log("aaabccdd".replace(/(.)\1*/g, (run, c) => run.length + c));

//// removing comments
console.log("a /* b\n*/ c // d\ne".replace(/\/\*[\s\S]*?\*\/|\/\/.*$/gm, ""));

//// a version
console.log({ .../^v?(?<major>0|[1-9]\d*)\.(?<minor>\d+)\.(?<patch>\d+)(?:-(?<pre>[\da-z.-]+))?$/.exec("v1.20.3-rc.1").groups });
