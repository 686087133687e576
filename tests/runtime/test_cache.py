import itertools

import pytest

from clutchwork.runtime import cache


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("CLUTCHWORK_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def test_an_entry_is_reused_until_it_is_damaged(folder):
    make = itertools.count().__next__
    assert [cache.cached(key, make) for key in ("a", "a", "b")] == [0, 0, 1]
    for entry in folder.iterdir():
        entry.write_bytes(entry.read_bytes()[:-1])
    assert [cache.cached("a", make) for _ in range(2)] == [2, 2]


def test_a_cache_that_cannot_be_written_is_done_without(folder):
    folder.write_text("a file in its place")
    assert cache.cached("a", lambda: 1) == 1


def test_the_cache_keeps_to_its_limit_and_to_its_own_files(folder, monkeypatch):
    monkeypatch.setattr(cache, "SIZE_LIMIT", 2500)
    folder.mkdir()
    (folder / "mine.txt").write_bytes(bytes(5000))
    for key in range(5):
        cache.cached(key, lambda: bytes(1000))
    assert len(list(folder.iterdir())) == 3 and (folder / "mine.txt").exists()
