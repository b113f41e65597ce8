"""How a class stops and runs, learnt from its trains. Source: docs/reference/new-trains.md."""
