"""Remake data/computed/completion-errors.csv by hiding terms of complete configurations."""

from pathlib import Path

from voipdb.build.csvfile import write_csv
from voipdb.build.ions import load_ions
from voipdb.build.location import DATA
from voipdb.build.nist import completion
from voipdb.build.nist.averages import load_averages

if __name__ == "__main__":
    data = Path(DATA)
    write_csv(data / completion.FILE, completion.calibrate(load_averages(data, load_ions(data))))
    print((data / completion.FILE).read_text(encoding="utf-8"), end="")
