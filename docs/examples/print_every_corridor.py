"""Print a PDF of each corridor of a network, or of each line if it has no corridors.

python docs/examples/print_every_corridor.py sample_lines/daejeon-busan.rdia diagrams
"""

import re
import sys
from pathlib import Path

import diaeditor

path, folder = map(Path, sys.argv[1:])
document = diaeditor.load(path)
folder.mkdir(exist_ok=True)

names = diaeditor.names(document)
for name in names["corridors"] or names["lines"]:
    file_name = re.sub(r'[\\/:*?"<>|]', "_", name)  # Windows allows none of these
    result = diaeditor.export(document, folder / f"{file_name}.pdf", line=name, paper="A3")
    print(f"{result['out']}: {result['pages']} pages")
