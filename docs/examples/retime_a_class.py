"""Let every train of one class run later, and see what that runs into.

python docs/examples/retime_a_class.py sample_lines/seoul-suwon.rdia 무궁화 2
"""

import sys

import pandas as pd

import diaeditor

path, train_class, minutes = sys.argv[1:]
document = diaeditor.load(path)

calls = diaeditor.calls(document)
chosen = calls["class"] == train_class
calls.loc[chosen, ["arr", "dep"]] += pd.Timedelta(minutes=float(minutes))
retimed = diaeditor.with_calls(document, calls)

before, after = (diaeditor.check(each)["conflicts"] for each in (document, retimed))
print(f"{calls.loc[chosen, 'train'].nunique()} trains moved. Conflicts: {len(before)} before, {len(after)} after.")
for conflict in after[:5]:
    print(conflict["text"])
