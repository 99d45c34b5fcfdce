"""Prints the medians and ratios of bench/compare, and times the billing run."""

import os
import re
import statistics
import subprocess
import sys
import time
from collections import defaultdict
from math import inf

Samples = dict[tuple[str, str], list[float]]

# What is compared, its unit, the two benchmarks, and the bounds on their ratio. A
# benchmark without a second one reports a ratio itself.
RATIOS: list[tuple[str, str, str, str | None, float, float]] = [
    ("pricing, over float64", "ns/op", "interval.PriceYear/ratebook", "interval.PriceYear/float64", 0, 1.5),
    ("pricing, shopspring over ours", "ns/op", "interval.PriceYear/decimal", "interval.PriceYear/ratebook", 100, inf),
    ("reading start,kWh", "share", "anyfile.ReadYear/start,kWh", None, 0, 0.25),
    ("reading a portal's CSV", "share", "anyfile.ReadYear/portal", None, 0, 0.5),
    ("reading Green Button", "share", "greenbutton.ReadYear", None, 0, 0.25),
    ("reading Green Button, memory", "memory-share", "greenbutton.ReadYear", None, 0, inf),
    ("settling, the peer over ours", "ns/op", "vder.PeerEnergy", "vder.SettleYear", 25, inf),
    ("ten times the accounts, time", "ns/op", "dlrp.Portfolio/10000", "dlrp.Portfolio/1000", 0, 12),
    ("ten times the accounts, memory", "B/op", "dlrp.Portfolio/10000", "dlrp.Portfolio/1000", 0, 12),
    ("ten times the satellites", "ns/op", "vder.Community/5000", "vder.Community/500", 0, 12),
    ("forecast of 25 years, on site", "×one-year", "forecast.Run/on_site", None, 0, 30),
    ("the same, over one Settle", "×Settle", "forecast.Run/on_site", None, 0, 30),
    ("forecast, 200 satellites", "×one-year", "forecast.Run/200_satellites", None, 0, 30),
    ("the same, over one Settle", "×Settle", "forecast.Run/200_satellites", None, 0, 30),
    ("ten times the pages", "ns/op", "page.Subscribers/5000", "page.Subscribers/500", 0, 12),
]


def read(path: str) -> Samples:
    samples: Samples = defaultdict(list)
    package = ""
    with open(path) as results:
        for line in results:
            if line.startswith("pkg:"):
                package = line.strip().rpartition("/")[2]
            elif match := re.match(r"Benchmark(\S+?)(?:-\d+)?\s+\d+\s+(.*)", line):
                for value, unit in re.findall(r"(\S+) (\S+)", match[2]):
                    samples[f"{package}.{match[1]}", unit].append(float(value))
    return samples


def verdict(what: str, ratio: float, low: float, high: float) -> None:
    print(f"{what:44} {ratio:8.2f}  {'met' if low <= ratio <= high else 'MISSED'}")


def billing_run(program: str, cores: int) -> tuple[float, bytes]:
    """Returns the seconds and the totals of 100,000 meter-years on that many cores."""
    start = time.perf_counter()
    run = subprocess.Popen([program], env=os.environ | {"GOMAXPROCS": str(cores)},
                           stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(run.pid, 0)
    seconds = time.perf_counter() - start
    if status != 0 or run.stdout is None:
        sys.exit("the billing run failed")
    megabytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    print(f"billing run on {cores} core(s): {seconds:.1f} s, {megabytes:.0f} MB at most")
    return seconds, run.stdout.read()


def main(results: str, program: str) -> None:
    samples = read(results)
    for (name, unit), values in samples.items():
        if unit == "ns/op":
            print(f"{name:44} {statistics.median(values) / 1e3:14,.1f} µs")
    print()
    beside_release = [(f"{name.replace('@release', '')}, over the release", unit, name.replace("@release", ""), name, 0, 1.2)
                      for name, unit in samples if "@release" in name and unit == "ns/op"]
    for what, unit, over, under, low, high in RATIOS + beside_release:
        ratios = samples[over, unit] if under is None else [a / b for a, b in zip(samples[over, unit], samples[under, unit])]
        verdict(what, statistics.median(ratios), low, high)
    print()
    (one, totals), (two, same_totals) = billing_run(program, 1), billing_run(program, 2)
    if totals != same_totals:
        sys.exit("the totals differ between one core and two")
    verdict("two cores over one", one / two, 1.7, inf)


if __name__ == "__main__":
    main(*sys.argv[1:])
