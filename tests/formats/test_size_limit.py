import gzip
import tracemalloc

import pytest

from diaeditor.formats import files
from diaeditor.model.errors import InputError


@pytest.fixture(params=[bytes, gzip.compress], ids=["plain", "gzip"])
def read_back(request, tmp_path):
    def reading(data):
        (tmp_path / "file").write_bytes(request.param(data))
        return files.gunzipped(files.read_bytes(tmp_path / "file"))

    return reading


def test_a_small_file_does_not_claim_the_memory_of_the_largest(read_back):
    tracemalloc.start()
    try:
        assert read_back(b"small") == b"small"
        _, peak_bytes = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak_bytes < files.MAX_BYTES / 10


def test_a_file_is_read_whole_up_to_the_limit_and_refused_a_byte_beyond(read_back, monkeypatch):
    monkeypatch.setattr(files, "MAX_BYTES", 2**20)
    largest = bytes(range(256)) * 2**12
    assert read_back(largest) == largest
    with pytest.raises(InputError, match="limit of 1 MB"):
        read_back(largest + b"!")
