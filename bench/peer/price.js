// Times @bellawatt/electric-rate-engine pricing one year of hourly energy by
// month, warm, and prints the nanoseconds that one year takes. BenchmarkPeerEnergy
// in package vder runs it, with {"year", "kwh", "prices", "dollars"} on stdin.
const { LoadProfile, RateCalculator } = require("@bellawatt/electric-rate-engine");

const { year, kwh, prices, dollars } = JSON.parse(require("fs").readFileSync(0, "utf8"));
RateCalculator.shouldValidate = false;
const loadProfile = new LoadProfile(kwh, { year });
const rateElements = [{ name: "energy", rateElementType: "HourlyEnergy", priceProfile: prices, rateComponents: [] }];
const byMonth = () => new RateCalculator({ name: "lbmp", loadProfile, rateElements }).rateElements()[0].costs();

const total = byMonth().reduce((a, b) => a + b);
if (!(Math.abs(total - dollars) < 0.01)) throw new Error(`the peer gives $${total}, and Ratebook $${dollars}`);

const runs = 50;
for (let i = 0; i < runs; i++) byMonth();
const start = process.hrtime.bigint();
for (let i = 0; i < runs; i++) byMonth();
console.log(String((process.hrtime.bigint() - start) / BigInt(runs)));
