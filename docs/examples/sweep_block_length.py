"""Plot the capacity of the tightest stretch against the length of a block. It needs matplotlib.

python docs/examples/sweep_block_length.py sample_lines/seoul-siheung.rdia blocks.png
"""

import sys

from matplotlib.figure import Figure

import diaeditor

path, picture = sys.argv[1:]
document = diaeditor.load(path)

# Whether trains can brake within the shorter blocks is not asked here; `diaeditor blocks` checks that.
capacities = {}
for length_m in (400, 600, 800, 1000, 1500, 2000):
    sections = diaeditor.capacity(diaeditor.with_block_length(document, length_m))["sections"]
    capacities[length_m] = min(section["capacity_one_way"] for section in sections)
    print(f"{length_m} m: {capacities[length_m]} trains a day")

figure = Figure(layout="constrained")
axes = figure.subplots()
axes.plot(list(capacities), list(capacities.values()), marker="o")
axes.set(xlabel="Block length (m)", ylabel="Capacity (trains a day, one way)", ylim=(0, 1.1 * max(capacities.values())))
axes.grid()
figure.savefig(picture)
