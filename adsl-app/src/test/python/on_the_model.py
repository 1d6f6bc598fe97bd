"""Works the test bench's model of the SX1262 for FlyOnTheModelTest.

BENCH build FOLDER               compiles the model, and prints its path
BENCH air PACKET_LOG SECONDS     prints the log's packets as the model's air, so many seconds later
BENCH samples MODEL_LOG OUTPUT   writes what the chip sent as a recording, and prints the time of its start
"""
import json
import sys
from datetime import datetime, timezone

sys.dont_write_bytecode = True
sys.path.insert(0, sys.argv[1])
import numpy as np

import chip
import signals

verb, first, *rest = sys.argv[2:]
if verb == "build":
    print(chip.build(first))
elif verb == "air":
    for row in map(json.loads, open(first)):
        utc = datetime.fromisoformat(row["time"].replace("Z", "+00:00")).timestamp()
        print(chip.air_line(signals.Burst(float(rest[0]), row["channel"], bytes.fromhex(row["raw"]), 0), -85, utc), end="")
else:
    sent = chip.read_log(first, "tx")
    start = int(sent[0]["utc"])
    bursts = [chip.burst_of(entry, start, 30) for entry in sent]
    samples = signals.capture(bursts, int(bursts[-1].start_s) + 1.2, 2e6, 868.85e6, np.random.default_rng(1))
    signals.to_cu8(samples).tofile(rest[0])
    print(datetime.fromtimestamp(start, timezone.utc).strftime("%Y-%m-%dT%H:%M:%SZ"))
