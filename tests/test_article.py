import re
import runpy
import shutil

import pytest


@pytest.fixture(scope="module")
def build(root):
    return runpy.run_path(root / "docs/article/build.py")["build"]


def typesetter(pdf):
    return re.search(rb"Typst [\d.]+", pdf)[0]


def test_the_committed_article_is_up_to_date(root, build):
    committed, fresh = (root / "docs/article/article.pdf").read_bytes(), build()
    if typesetter(committed) != typesetter(fresh):
        pytest.skip("another version of Typst gives other bytes; constraints.txt has the right one")
    is_fresh = committed == fresh
    assert is_fresh, "the article is stale; run `make article`"


def test_the_article_has_at_most_eight_pages(build):
    assert 4 <= len(re.findall(rb"/Type ?/Page\b", build())) <= 8


def test_the_article_follows_the_computed_tables(root, build, tmp_path):
    for folder in ("docs", "data/computed", "figures"):
        shutil.copytree(root / folder, tmp_path / folder)
    before = build(tmp_path)
    table = tmp_path / "data/computed/08_headline.csv"
    table.write_text(table.read_text().replace("z,1.53", "z,1.54"))
    assert before == build() != build(tmp_path)


def test_the_article_quotes_no_timings(root):
    source = (root / "docs/article/article.typ").read_text(encoding="utf-8")
    assert not re.search(r'"06_|"03_timings', source)
