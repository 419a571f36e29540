// Recursive calls on small integers.
function fib(n: number): number {
  return n < 2 ? n : fib(n - 1) + fib(n - 2);
}

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

let total = fib(28);
for (let i = 1; i <= 30000; i++) total += gcd(i * 7, 3600);
console.log(total);

export {};
