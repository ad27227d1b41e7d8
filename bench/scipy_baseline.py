"""The yardstick: one zero-phase 4th-order band-pass and one Hilbert envelope on each EEG channel of the benchmark night."""

import sys

import numpy as np
from scipy import signal

RATE, EEG_CHANNELS = 256, 6

with open(sys.argv[1], "rb") as file:
    count = int(file.read(256)[252:])
    lengths = file.read(256 * count)[216 * count : 224 * count]
    record = sum(int(lengths[8 * i : 8 * i + 8]) for i in range(count))
    records = np.fromfile(file, "<i2").reshape(-1, record)

band = signal.butter(4, [11, 16], "bandpass", fs=RATE, output="sos")
for channel in range(EEG_CHANNELS):
    samples = records[:, channel * RATE : (channel + 1) * RATE].ravel().astype(float)
    print(np.abs(signal.hilbert(signal.sosfiltfilt(band, samples))).mean())
